// Which graphs can still grow into a member of the family, worked out from the top down.
//
// Removing a vertex of least degree d from a graph takes away d edges, leaves a least degree of at
// least d − 1, adds at most d − 1 components, and lowers only d degrees. Starting from the family,
// that bounds every ancestor's components and its *shortfall* to a degree t, Σ max(0, t − degree).
#pragma once

#include "generate/family.hpp"

namespace quod {

// What is allowed of an ancestor with a given order, size and least degree d.
struct Allowance {
  static constexpr int kSteps = 3;
  static constexpr int kAny = 255;

  uint8_t components = 0;                   // 0 if there is no such ancestor.
  std::array<uint8_t, kSteps> shortfall{};  // To d + 1, d + 2, ….

  void widen(const Allowance& other) {
    components = std::max(components, other.components);
    for (int i = 0; i < kSteps; ++i) shortfall[i] = std::max(shortfall[i], other.shortfall[i]);
  }
};

class Lookahead {
 public:
  Lookahead(const Family& family, Ticker& ticker) : levels_(family.order + 1) {
    const int n = family.order;
    for (int k = 1; k <= n; ++k) levels_[k].resize((pairs(k) + 1) * k);
    Allowance member{static_cast<uint8_t>(family.connectivity ? 1 : n)};
    member.shortfall.fill(Allowance::kAny);
    const int least = std::max(family.min_degree, family.connectivity == 2 ? 2 : 0);
    for (int m = family.min_size; m <= std::min(family.max_size, pairs(n)); ++m) {
      for (int d = least; d < n; ++d) {
        if (can_exist(family, n, m, d)) levels_[n][m * n + d] = member;
      }
    }
    for (int k = n; k > 1; --k) {
      for (int m = 0; m <= pairs(k); ++m) {
        ticker.tick(k);
        for (int d = 0; d < k; ++d) {
          if (at(k, m, d).components) allow_parents(family, k, m, d);
        }
      }
    }
  }

  const Allowance& at(int order, int size, int least_degree) const {
    return levels_[order][size * order + least_degree];
  }

 private:
  static int pairs(int order) { return order * (order - 1) / 2; }

  static bool can_exist(const Family& family, int order, int size, int least) {
    const int most = std::min(family.max_degree, order - 1);
    if (least > most || 2 * size < order * least || 2 * size > least + (order - 1) * most) {
      return false;
    }
    // A smaller ancestor with all degrees full could never be joined to the rest.
    if (family.connectivity && order < family.order && least == family.max_degree) return false;
    if ((family.bipartite || family.girth > 3) && 4 * size > order * order)
      return false;  // Mantel.
    if (!family.square_free && family.girth < 5) return true;
    // Without 4-cycles, two vertices are the ends of at most one path of two edges.
    const int low = 2 * size / order, paths = order * pairs(low) + 2 * size % order * low;
    return paths + (family.girth >= 5 ? size : 0) <= pairs(order);
  }

  void allow_parents(const Family& family, int order, int size, int least) {
    const Allowance child = at(order, size, least);
    const bool no_cut = family.connectivity == 2 && order == family.order;
    Allowance parent{static_cast<uint8_t>(no_cut ? 1 : child.components + least - 1)};
    parent.components = std::min<int>(parent.components, order - 1);
    if (!parent.components) return;
    for (int d = std::max(least - 1, 0); d < order - 1; ++d) {
      if (!can_exist(family, order - 1, size - least, d)) continue;
      for (int i = 0; i < Allowance::kSteps; ++i) {
        const int gap = d + 1 + i - least;  // The removed vertex's own shortfall.
        const int before = gap == 0                  ? 0
                           : gap > Allowance::kSteps ? Allowance::kAny
                                                     : child.shortfall[gap - 1];
        const int after = before == Allowance::kAny ? before : before - gap + least;
        parent.shortfall[i] = std::clamp(after, 0, Allowance::kAny);
      }
      // A vertex of least degree falls short by itself.
      if (parent.shortfall[0]) levels_[order - 1][(size - least) * (order - 1) + d].widen(parent);
    }
  }

  std::vector<std::vector<Allowance>> levels_;
};

}  // namespace quod
