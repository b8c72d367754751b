// Arithmetic modulo a prime below 2^31, and a sparse matrix stored by columns.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <vector>

namespace quod::macaulay {

using Index = uint32_t;
using Value = uint32_t;
inline constexpr Index kNone = ~Index{0};

struct Field {
  Value p;

  Value add(Value a, Value b) const { return a + b >= p ? a + b - p : a + b; }
  Value negate(Value a) const { return a ? p - a : 0; }
  Value multiply(Value a, Value b) const { return p == 2 ? a & b : uint64_t{a} * b % p; }
  Value invert(Value a) const {
    if (a == 1 || a == p - 1) return a;
    Value result = 1;
    for (Value exponent = p - 2; exponent; exponent /= 2, a = multiply(a, a)) {
      if (exponent % 2) result = multiply(result, a);
    }
    return result;
  }
};

struct Entry {
  Index row;
  Value value;
};

// Each column's entries are sorted by row, and none is zero.
struct Matrix {
  Index rows = 0;
  std::vector<size_t> start = {0};
  std::vector<Entry> entries;

  Index columns() const { return start.size() - 1; }
  std::span<const Entry> column(Index c) const {
    return {entries.data() + start[c], start[c + 1] - start[c]};
  }
};

// The elimination filled in past the memory that it was given.
struct OverBudget : std::exception {};

}  // namespace quod::macaulay
