// The two loops behind the choice of a discriminant: Euclid's algorithm, and class numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "common/stop.hpp"

namespace quod::ecpp {

using Natural = std::vector<uint64_t>;  // little-endian

// Takes steps of Euclid's algorithm on a ≥ b, of equal length, while a stays above 2^bits. It may
// stop early: the caller takes the last few steps.
void descend(Natural& a, Natural& b, size_t bits);

// Entry d is the number of reduced forms of discriminant -d, for d below `limit`.
std::vector<uint16_t> class_numbers(uint32_t limit, Stop& stop);

}  // namespace quod::ecpp
