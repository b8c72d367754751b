#include "sieve/readout.hpp"

#include <charconv>

namespace quod::sieve {
namespace {

void for_segments(Sieve& sieve, uint64_t span, Stop& stop, auto&& read) {
  for (uint64_t done = 0; done < span && !sieve.done();) {
    const Segment segment = sieve.next(stop);
    accelerated(sieve.simd(), [&] { read(segment); });
    done += 30 * segment.bytes.size();
  }
}

uint64_t count_bits(const Segment& segment) {
  uint64_t total = 0;
#pragma GCC unroll 4
  for (size_t i = 0, words = segment.words(); i < words; ++i)
    total += std::popcount(segment.word(i));
  return total;
}

// A byte of the sieve as 15 bits, one for each odd number.
constexpr auto kOddBits = [] {
  std::array<uint16_t, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    for (unsigned k = 0; k < 8; ++k) table[byte] |= (byte >> k & 1) << (kResidues[k] - 7) / 2;
  }
  return table;
}();

}  // namespace

uint64_t count(Sieve& sieve, uint64_t span, Stop& stop) {
  uint64_t total = 0;
  for_segments(sieve, span, stop, [&](const Segment& segment) { total += count_bits(segment); });
  return total;
}

std::vector<uint64_t> primes(Sieve& sieve, uint64_t span, Stop& stop) {
  std::vector<uint64_t> found;
  for_segments(sieve, span, stop, [&](const Segment& segment) {
    const size_t before = found.size();
    found.resize(before + count_bits(segment) + 4);
    extract(segment, 0, segment.words(), found.data() + before);
    found.resize(found.size() - 4);
  });
  return found;
}

Gaps gaps(Sieve& sieve, uint64_t span, uint64_t record, Stop& stop) {
  constexpr uint64_t kWordSpan = kWordOffsets[63] - kWordOffsets[0];
  Gaps gaps;
  for_segments(sieve, span, stop, [&](const Segment& segment) {
    for (size_t i = 0; i < segment.words(); ++i) {
      const uint64_t base = segment.word_base(i), word = segment.word(i);
      for (uint64_t bits = word; bits; bits &= bits - 1) {
        const uint64_t p = base + kWordOffsets[std::countr_zero(bits)];
        if (gaps.first == 0) gaps.first = gaps.last = p;
        if (p - gaps.last > record) gaps.records.emplace_back(gaps.last, record = p - gaps.last);
        gaps.last = p;
        if (record >= kWordSpan) {  // no record fits within a word
          gaps.last = base + kWordOffsets[63 - std::countl_zero(word)];
          break;
        }
      }
    }
  });
  return gaps;
}

std::vector<uint8_t> odd_table(Sieve& sieve, Stop& stop) {
  constexpr size_t kMargin = 32;
  const uint64_t first_odd = sieve.start() | 1;
  const size_t size = first_odd > sieve.stop() ? 0 : (sieve.stop() - first_odd) / 16 + 1;
  std::vector<uint8_t> table(kMargin + size + kMargin);
  for_segments(sieve, ~uint64_t{0}, stop, [&](const Segment& segment) {
    const int64_t lead = static_cast<int64_t>(30 * segment.first_byte + 7 - first_odd) / 2;
    const uint64_t position = 8 * kMargin + lead;
    uint8_t* out = table.data() + position / 8;
    const unsigned shift = position % 8;
    uint64_t carry = *out;
    for (size_t i = 0, words = segment.words(); i < words; ++i, out += 15) {
      uint64_t halves[2] = {};
      for (unsigned k = 0; k < 8; ++k) {
        halves[k / 4] |= uint64_t{kOddBits[segment.bytes.data()[8 * i + k]]} << 15 * (k % 4);
      }
      const auto bits =
          (static_cast<unsigned __int128>(halves[1]) << 60 | halves[0]) << shift | carry;
      std::memcpy(out, &bits, 16);
      carry = bits >> 120;
    }
  });
  table.erase(table.begin(), table.begin() + kMargin);
  table.resize(size);
  return table;
}

std::string lines(std::span<const uint64_t> numbers, bool twins) {
  // Neighbours share all but their last four digits, so the rest is converted only when it changes.
  static constexpr auto kDigits = [] {
    std::array<std::array<char, 4>, 10000> digits{};
    for (unsigned n = 0; n < 10000; ++n) {
      for (unsigned k = 4, rest = n; k-- > 0; rest /= 10) digits[n][k] = '0' + rest % 10;
    }
    return digits;
  }();
  std::string text(21 * numbers.size() * (1 + twins) + 16, '\0');
  char *out = text.data(), head[16] = {};
  uint64_t head_value = 0;
  size_t head_size = 0;
  const auto write = [&](uint64_t n, char end) {
    if (n < 10000) {
      out = std::to_chars(out, out + 4, n).ptr;
    } else {
      if (n / 10000 != head_value)
        head_size = std::to_chars(head, head + 16, head_value = n / 10000).ptr - head;
      std::memcpy(out, head, 16);
      std::memcpy(out + head_size, kDigits[n % 10000].data(), 4);
      out += head_size + 4;
    }
    *out++ = end;
  };
  for (const uint64_t p : numbers) {
    if (twins) write(p, ' ');
    write(p + 2 * twins, '\n');
  }
  text.resize(out - text.data());
  return text;
}

}  // namespace quod::sieve
