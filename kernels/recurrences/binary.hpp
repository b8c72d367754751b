// Polynomials over GF(2), as words whose bit i is the coefficient of x^i.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "common/stop.hpp"

namespace quod {

using Binary = std::vector<uint64_t>;

// For each of the digits '0' and '1' in turn, replaces a by a² or a²·x, modulo `modulus`.
Binary square_and_shift(Binary a, std::string_view digits, Binary modulus, Stop& stop);

bool coprime(Binary a, Binary b);

}  // namespace quod
