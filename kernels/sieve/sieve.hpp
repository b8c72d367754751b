// The segmented sieve of Eratosthenes, for the primes from 7 on in any interval below 2^64.
//
// A segment fits the second-level cache, and a block the first. The primes that sieve fall into
// tiers: masks, cycles within a block, cycles within a segment, and large primes.
#pragma once

#include <memory>
#include <vector>

#include "common/stop.hpp"
#include "sieve/cycles.hpp"
#include "sieve/large.hpp"
#include "sieve/pages.hpp"
#include "sieve/wheel.hpp"

namespace quod::sieve {

struct Settings {
  bool circles = false;       // the paper's scheme for large primes
  bool twins = false;         // keep only the p for which p + 2 is a prime of the interval
  unsigned segment_bits = 0;  // 0 lets the sieve choose
  uint32_t depth = ~0u;       // sieve by primes up to here; what survives gets a strong test
};

class Sieve {
 public:
  Sieve(uint64_t start, uint64_t stop, const Settings& settings);

  bool done() const { return next_byte_ == end_byte_; }
  Segment next(Stop& stop);

  uint64_t start() const { return start_; }
  uint64_t stop() const { return stop_; }
  // The numbers up to this one have been sieved.
  uint64_t reached() const { return done() ? stop_ : 30 * next_byte_ + 6; }
  Simd simd() const { return simd_; }

 private:
  std::span<const uint32_t> waiting_primes(Stop& stop);
  void add_primes(uint64_t bound, Stop& stop);
  void finish(const Segment& segment, Stop& stop) const;

  const Simd simd_ = chosen_simd();
  const uint64_t start_, stop_;
  const Settings settings_;
  uint64_t next_byte_ = 0, end_byte_ = 0;
  uint64_t depth_;
  uint32_t segment_size_, block_limit_, cycle_limit_, spill_size_;
  Pages storage_;
  uint8_t* bytes_;  // a segment, and the bytes that its cycles spill into

  Cycles in_block_, in_segment_;
  std::unique_ptr<LargePrimes> large_;

  std::unique_ptr<Sieve> source_;  // of the primes that sieve
  Segment source_segment_{};
  size_t source_word_ = 0;
  std::vector<uint32_t> batch_;
  std::span<const uint32_t> waiting_;
};

}  // namespace quod::sieve
