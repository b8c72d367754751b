// The method of the Four Russians over Z/4.
//
// Write A = A0 + 2·A1 with A0 and A1 of zeros and ones. A table holds the sums of all subsets of a
// few rows of B, one vector wide. The bits of A0 pick a sum to add; the bits of A1 pick one to add
// twice, which takes only its low plane. The tables of a pass stay in the nearest caches.
#include "recurrences/product.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <memory>

#include "common/cpu.hpp"
#include "common/threads.hpp"

namespace quod {
namespace {

constexpr size_t kBandRows = 2048;

// The entries of a row of A that one pass consumes.
struct Selector {
  uint32_t low, high;
};

[[gnu::always_inline]] inline uint32_t bits_from(const uint64_t* plane, size_t words, size_t at) {
  const size_t word = at / 64, shift = at % 64;
  const uint64_t next = word + 1 < words ? plane[word + 1] : 0;
  return static_cast<uint32_t>(plane[word] >> shift | next << 1 << (63 - shift));
}

// Multiplies a band of rows of A by B, with `kTables` tables of `kBits` rows each.
template <size_t kBytes, unsigned kBits, unsigned kTables>
struct Band {
  typedef uint64_t Vector __attribute__((vector_size(kBytes), aligned(kBytes)));
  static constexpr size_t kWords = kBytes / 8, kPassRows = kBits * kTables, kSums = 1 << kBits;
  static_assert(kPassRows <= 32);

  struct alignas(kBytes) Entries {
    Vector low, high;
  };
  struct alignas(64) Tables {
    Entries sums[kTables][kSums];
  };

  [[gnu::always_inline]] static void copy(void* to, const void* from, size_t words) {
    if (words == kWords) {
      std::memcpy(to, from, kBytes);
    } else {
      std::memcpy(to, from, words * 8);
    }
  }

  [[gnu::always_inline]] static void fill(Tables& tables, ConstPlanes b, size_t first, size_t word,
                                          size_t words) {
    Entries rows[kPassRows];
    if (words < kWords || first + kPassRows > b.rows) std::memset(rows, 0, sizeof rows);
    for (size_t i = 0; i < kPassRows && first + i < b.rows; ++i) {
      copy(&rows[i].low, b.low(first + i) + word, words);
      copy(&rows[i].high, b.high(first + i) + word, words);
    }
    for (size_t i = first + kPassRows; i < std::min(first + 2 * kPassRows, b.rows); ++i) {
      __builtin_prefetch(b.low(i) + word, 0, 2);
      __builtin_prefetch(b.high(i) + word, 0, 2);
    }
    for (unsigned t = 0; t < kTables; ++t) {
      Entries* sums = tables.sums[t];
      sums[0].low = sums[0].high = Vector{};
      for (unsigned bit = 0; bit < kBits; ++bit) {
        const Vector low = rows[t * kBits + bit].low, high = rows[t * kBits + bit].high;
        for (size_t half = size_t{1} << bit, i = 0; i < half; ++i) {
          sums[half + i] = Entries{sums[i].low ^ low, sums[i].high ^ high ^ (sums[i].low & low)};
        }
      }
    }
  }

  // The entry of table t that `bits` select. A rotation and a mask give its offset at once.
  [[gnu::always_inline]] static const Entries& pick(const Tables& tables, unsigned t,
                                                    uint32_t bits) {
    const int turn = static_cast<int>(t * kBits) - std::countr_zero(sizeof(Entries));
    const size_t offset = std::rotr(bits, turn) & ((kSums - 1) * sizeof(Entries));
    const char* shifted = reinterpret_cast<const char*>(&tables) + offset;
    asm("" : "+r"(shifted));  // Otherwise GCC keeps a base for each table, and spills them.
    return reinterpret_cast<const Entries*>(shifted)[t * kSums];
  }

  [[gnu::always_inline]] static void accumulate(Entries& sum, const Tables& tables,
                                                Selector selector) {
    Vector low = sum.low, high = sum.high;
#pragma GCC unroll 16
    for (unsigned t = 0; t < kTables; ++t) {
      const Entries& once = pick(tables, t, selector.low);
      high ^= (low & once.low) ^ once.high ^ pick(tables, t, selector.high).low;
      low ^= once.low;
    }
    sum = Entries{low, high};
  }

  [[gnu::always_inline]] static void run(Planes out, ConstPlanes a, ConstPlanes b, Stop& stop) {
    const size_t passes = (b.rows + kPassRows - 1) / kPassRows;
    const std::unique_ptr<Selector[]> selectors(new Selector[passes * a.rows]);
    for (size_t first = 0; first < a.rows; first += 8) {
      for (size_t pass = 0; pass < passes; ++pass) {
        for (size_t row = first; row < std::min(first + 8, a.rows); ++row) {
          selectors[pass * a.rows + row] = {bits_from(a.low(row), a.words, pass * kPassRows),
                                            bits_from(a.high(row), a.words, pass * kPassRows)};
        }
      }
    }
    const std::unique_ptr<Entries[]> sums(new Entries[a.rows]);
    const std::unique_ptr<Tables> tables(new Tables);
    for (size_t word = 0; word < b.words; word += kWords) {
      stop.check();
      const size_t words = std::min(kWords, b.words - word);
      std::memset(sums.get(), 0, a.rows * sizeof(Entries));
      for (size_t pass = 0; pass < passes; ++pass) {
        fill(*tables, b, pass * kPassRows, word, words);
        const Selector* selector = &selectors[pass * a.rows];
        Entries* sum = sums.get();
        for (size_t row = 0; row < a.rows; ++row) accumulate(sum[row], *tables, selector[row]);
      }
      for (size_t row = 0; row < a.rows; ++row) {
        copy(out.low(row) + word, &sums[row].low, words);
        copy(out.high(row) + word, &sums[row].high, words);
      }
    }
  }
};

using BandFunction = void (*)(Planes, ConstPlanes, ConstPlanes, Stop&);

void band_plain(Planes out, ConstPlanes a, ConstPlanes b, Stop& stop) {
  Band<16, 8, 4>::run(out, a, b, stop);
}

#if QUOD_X86
QUOD_TARGET_AVX2 void band_avx2(Planes out, ConstPlanes a, ConstPlanes b, Stop& stop) {
  Band<32, 8, 4>::run(out, a, b, stop);
}

QUOD_TARGET_AVX512 void band_avx512(Planes out, ConstPlanes a, ConstPlanes b, Stop& stop) {
  Band<64, 6, 5>::run(out, a, b, stop);
}
#endif

BandFunction chosen_band() {
#if QUOD_X86
  if (chosen_simd() == Simd::kAvx512) return band_avx512;
  if (chosen_simd() == Simd::kAvx2) return band_avx2;
#endif
  return band_plain;
}

template <class Word>
PlanesOf<Word> rows_of(PlanesOf<Word> planes, size_t first, size_t last) {
  planes.data = planes.low(first);
  planes.rows = last - first;
  return planes;
}

}  // namespace

void multiply(Planes out, ConstPlanes a, ConstPlanes b, unsigned threads, Stop& stop) {
  const BandFunction multiply_band = chosen_band();
  const size_t rounds = (a.rows + kBandRows * threads - 1) / (kBandRows * threads);
  const size_t bands = std::min(rounds * threads, a.rows);
  std::atomic<size_t> next = 0;
  run_threads(threads, stop, [&](unsigned) {
    for (size_t band; (band = next++) < bands;) {
      const size_t first = a.rows * band / bands, last = a.rows * (band + 1) / bands;
      multiply_band(rows_of(out, first, last), rows_of(a, first, last), b, stop);
    }
  });
}

void add(Planes out, ConstPlanes a, ConstPlanes b, bool subtract, Stop& stop) {
  const uint64_t borrow = subtract ? ~uint64_t{0} : 0;
  const size_t words = out.words;
  Ticker ticker(stop);
  for (size_t row = 0; row < out.rows; ++row) {
    const uint64_t *a0 = a.low(row), *a1 = a.high(row), *b0 = b.low(row), *b1 = b.high(row);
    uint64_t *low = out.low(row), *high = out.high(row);
    for (size_t i = 0; i < words; ++i) high[i] = a1[i] ^ b1[i] ^ ((a0[i] ^ borrow) & b0[i]);
    for (size_t i = 0; i < words; ++i) low[i] = a0[i] ^ b0[i];
    ticker.tick();
  }
}

}  // namespace quod
