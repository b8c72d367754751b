// The least Goldbach primes of consecutive even numbers, from a table of the odd primes.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "common/stop.hpp"

namespace quod::sieve {

// The table must reach this many bytes past the bit of the last even number.
constexpr size_t kGoldbachPadding = 256;

// The even number i, less the odd prime p, has the bit `origin + i - p / 2` of the table. Returns
// each i below `evens` whose least p is above all earlier ones, with that p; and each i for which
// none of the ascending `primes` serves, with 0.
std::vector<std::pair<uint64_t, uint32_t>> goldbach_records(std::span<const uint8_t> table,
                                                            uint64_t origin, uint64_t evens,
                                                            std::span<const uint32_t> primes,
                                                            Stop& stop);

}  // namespace quod::sieve
