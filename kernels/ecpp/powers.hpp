// Powers of small bases, one in each lane of a vector: the hot loop of an ECPP search, whose
// Fermat tests and square roots come many at a time.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "common/stop.hpp"

namespace quod::ecpp {

// One power modulo N in Montgomery form, for the radix R = 2^(width * limbs) ≥ 8 base² N', where
// N' is the multiple of N that is -1 modulo 2^width. Numbers are little-endian bytes.
struct Power {
  int32_t base;
  std::string_view exponent;
  std::string_view modulus_plus_one;  // N' + 1
  std::string_view one;               // R mod N
};

// The powers that this processor computes at once; 0 if it has no suitable vectors.
unsigned lane_count();

// For at most lane_count() powers, a number congruent to base^exponent R, in two's complement.
std::vector<std::vector<uint8_t>> montgomery_powers(const std::vector<Power>& powers,
                                                    unsigned width, unsigned limbs, Stop& stop);

}  // namespace quod::ecpp
