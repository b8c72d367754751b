// Large primes, which miss most segments and must not be looked at in those.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

namespace quod::sieve {

// The work ahead: segments of 2^segment_bits bytes, `bytes` in all, and primes up to `largest`.
struct Layout {
  unsigned segment_bits;
  uint64_t bytes;
  uint64_t largest;
};

class LargePrimes {
 public:
  virtual ~LargePrimes() = default;

  // Whether all primes must be added before the first segment, not just those whose square is due.
  virtual bool needs_all_at_once() const = 0;

  // Takes on ascending primes, from the segment that starts at `first_byte`.
  virtual void add(std::span<const uint32_t> primes, uint64_t first_byte) = 0;

  // Crosses off one whole segment, and moves on to the next.
  virtual void cross(uint8_t* bytes, uint64_t first_byte) = 0;
};

// A linked list of blocks for each coming segment (Oliveira e Silva), on the wheel of 210.
std::unique_ptr<LargePrimes> make_buckets(const Layout& layout);

// The circles and buckets of Járai and Vatai, in one array that is sorted in place.
std::unique_ptr<LargePrimes> make_circles(const Layout& layout);

}  // namespace quod::sieve
