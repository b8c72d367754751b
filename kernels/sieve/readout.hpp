// What callers want from a sieve. Each function but the last sieves on by about `span` numbers.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sieve/sieve.hpp"

namespace quod::sieve {

uint64_t count(Sieve& sieve, uint64_t span, Stop& stop);

std::vector<uint64_t> primes(Sieve& sieve, uint64_t span, Stop& stop);

struct Gaps {
  uint64_t first = 0, last = 0;                        // the outermost primes; 0 if there is none
  std::vector<std::pair<uint64_t, uint64_t>> records;  // a prime, and the distance to the next
};

// The gaps between these primes that are longer than `record` and than all before them.
Gaps gaps(Sieve& sieve, uint64_t span, uint64_t record, Stop& stop);

// A bit for each odd number of the whole interval, lowest first, set for the primes from 7 on.
std::vector<uint8_t> odd_table(Sieve& sieve, Stop& stop);

// A line for each number: "p", or "p p+2" for twins.
std::string lines(std::span<const uint64_t> numbers, bool twins);

}  // namespace quod::sieve
