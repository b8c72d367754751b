// For every sub-multiset of some amounts, the most disjoint zero-sum groups in it.
#pragma once

#include "debts/work.hpp"

namespace quod::debts {

struct Packings {
  int most;                  // in the whole multiset
  std::vector<int> without;  // with one copy of each amount left out in turn
  std::vector<int> fullest;  // the copies of each amount that `most` groups use, at their largest
  Group chain;               // everyone, in an order with `most` initial runs that sum to zero
};

// Takes one byte for each sub-multiset. The amounts are not zero, and at most 510 in all.
Packings pack_by_table(const std::vector<Wide>& amounts, const std::vector<int>& counts,
                       Work& work);

}  // namespace quod::debts
