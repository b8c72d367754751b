// The terms of a linear recurrence modulo 2^64.
#pragma once

#include <cstdint>
#include <span>

#include "common/stop.hpp"

namespace quod {

// Fills `terms` beyond its first coefficients.size() entries: u[n+d] = Σ coefficients[i]·u[n+i].
void extend(std::span<uint64_t> terms, std::span<const uint8_t> coefficients, Stop& stop);

}  // namespace quod
