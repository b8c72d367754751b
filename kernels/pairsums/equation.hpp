// A short relation, with the ratios that are known to be impossible between its terms.
#pragma once

#include <algorithm>

#include "pairsums/labels.hpp"

namespace quod::pairsums {

struct Equation {
  static constexpr int kCapacity = 8;
  static constexpr int kReach = 15;

  int size = 0;
  std::array<Term, kCapacity> terms;
  // Bit kReach + d of [i][j] says that sum(terms[j].edge) is not 2^d * sum(terms[i].edge).
  std::array<std::array<uint32_t, kCapacity>, kCapacity> forbidden;

  Equation() = default;
  explicit Equation(const Relation& relation) : size(relation.size()), forbidden{} {
    std::ranges::copy(relation, terms.begin());
  }

  bool forbids(int i, int j, int shift) const {
    return std::abs(shift) <= kReach && forbidden[i][j] & bit(kReach + shift);
  }

  void forbid(int i, int j, int shift) {
    if (std::abs(shift) > kReach) return;
    forbidden[i][j] |= bit(kReach + shift), forbidden[j][i] |= bit(kReach - shift);
  }

  // The equation once terms[j]'s sum is 2^shift times terms[i]'s. The smaller sum stands for both.
  Equation merged(int i, int j, int shift) const {
    if (shift < 0) return merged(j, i, -shift);
    if (shift > 30) throw TooWide();
    const int64_t total = terms[i].coefficient + (narrow(terms[j].coefficient) << shift);
    Equation next;
    std::array<int, kCapacity> from;
    for (int t = 0; t < size; ++t) {
      if (t == j || (t == i && total == 0)) continue;
      from[next.size] = t;
      next.terms[next.size++] = {terms[t].edge, t == i ? total : terms[t].coefficient};
    }
    // Most cases end here, and their ratios are never looked at.
    if (has_one_sign({next.terms.data(), size_t(next.size)})) return next;
    for (int a = 0; a < next.size; ++a) {
      for (int b = 0; b < next.size; ++b) {
        uint32_t& shifts = next.forbidden[a][b] = forbidden[from[a]][from[b]];
        if (from[a] == i) shifts |= forbidden[j][from[b]] << shift;
        if (from[b] == i) shifts |= forbidden[from[a]][j] >> shift;
      }
    }
    return next;
  }
};

}  // namespace quod::pairsums
