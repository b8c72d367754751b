#include "sieve/masks.hpp"

#include <vector>

#include "sieve/wheel.hpp"

namespace quod::sieve {
namespace {

// AVX-512 is not used: it slowed the scalar loops around it by more than it saved.
constexpr uint32_t kPlainLimit = 110, kAvx2Limit = 260;
// The smallest primes share a pattern, as long as it stays this short.
constexpr uint32_t kMaxSharedPeriod = 2500;
// The patterns of one pass stay in the first-level cache, beside the block.
constexpr size_t kPatternsPerPass = 12;

struct Pattern {
  std::vector<uint32_t> primes;
  uint32_t period = 1;
  std::vector<uint8_t> bytes;  // a period, and a stride more
};

bool is_prime(uint32_t n) {
  for (uint32_t d = 2; d * d <= n; ++d) {
    if (n % d == 0) return false;
  }
  return true;
}

const std::vector<Pattern>& patterns() {
  static const std::vector<Pattern> all = [] {
    std::vector<Pattern> list(1);
    for (uint32_t p = 7; p <= kAvx2Limit; ++p) {
      if (!is_prime(p)) continue;
      if (list.back().period * p > kMaxSharedPeriod) list.emplace_back();
      list.back().primes.push_back(p);
      list.back().period *= p;
    }
    for (Pattern& pattern : list) {
      pattern.bytes.assign(pattern.period + kMaskStride, 0xff);
      for (const uint32_t p : pattern.primes) {
        for (uint32_t n = p; byte_of(n) < pattern.bytes.size(); n += 2 * p) {
          pattern.bytes[byte_of(n)] &= mask_of(n);
        }
      }
    }
    return list;
  }();
  return all;
}

template <class Vector>
[[gnu::always_inline]] inline void apply(std::span<const Pattern> group, uint8_t* bytes,
                                         size_t size, uint64_t first_byte) {
  constexpr size_t kVectors = kMaskStride / sizeof(Vector);
  struct Cursor {
    const uint8_t* bytes;
    uint32_t phase, step, period;
  } cursors[kPatternsPerPass];
  for (size_t i = 0; i < group.size(); ++i) {
    const uint32_t period = group[i].period;
    cursors[i] = {group[i].bytes.data(), static_cast<uint32_t>(first_byte % period),
                  static_cast<uint32_t>(kMaskStride % period), period};
  }
  for (size_t done = 0; done < size; done += kMaskStride) {
    uint8_t* const target = bytes + done;
    Vector sums[kVectors], mask;
#pragma GCC unroll 16
    for (size_t v = 0; v < kVectors; ++v)
      std::memcpy(&sums[v], target + v * sizeof mask, sizeof mask);
    for (Cursor& cursor : std::span(cursors, group.size())) {
#pragma GCC unroll 16
      for (size_t v = 0; v < kVectors; ++v) {
        std::memcpy(&mask, cursor.bytes + cursor.phase + v * sizeof mask, sizeof mask);
        sums[v] &= mask;
      }
      const uint32_t phase = cursor.phase + cursor.step;
      cursor.phase = std::min(phase, phase - cursor.period);  // the difference wraps if negative
    }
#pragma GCC unroll 16
    for (size_t v = 0; v < kVectors; ++v)
      std::memcpy(target + v * sizeof mask, &sums[v], sizeof mask);
  }
}

void pass(Simd simd, std::span<const Pattern> group, uint8_t* bytes, size_t size,
          uint64_t first_byte) {
  using Narrow = uint64_t __attribute__((vector_size(16)));
  using Wide = uint64_t __attribute__((vector_size(32)));
  if (simd == Simd::kPlain) return apply<Narrow>(group, bytes, size, first_byte);
  accelerated(simd, [&] { apply<Wide>(group, bytes, size, first_byte); });
}

}  // namespace

uint32_t mask_limit(Simd simd) { return simd == Simd::kPlain ? kPlainLimit : kAvx2Limit; }

void apply_masks(Simd simd, uint8_t* bytes, size_t size, uint64_t first_byte) {
  std::span<const Pattern> used = patterns();
  while (used.back().primes.back() > mask_limit(simd)) used = used.first(used.size() - 1);
  for (size_t i = 0; i < used.size(); i += kPatternsPerPass) {
    const size_t count = std::min(kPatternsPerPass, used.size() - i);
    pass(simd, used.subspan(i, count), bytes, size, first_byte);
  }
  if (first_byte > byte_of(mask_limit(simd))) return;
  for (const Pattern& pattern : used) {
    for (const uint32_t p : pattern.primes) {
      if (byte_of(p) - first_byte < size) bytes[byte_of(p) - first_byte] |= ~mask_of(p);
    }
  }
}

}  // namespace quod::sieve
