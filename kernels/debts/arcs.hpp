// Branch and bound: clear the balances along few of the given debts, each up to its amount.
#pragma once

#include <optional>

#include "debts/work.hpp"

namespace quod::debts {

struct Arcs {
  std::vector<Wide> balances;  // of at most 64 people; positive if the person is owed
  std::vector<int> debtors, creditors;
  std::vector<Wide> limits;
};

// What is paid along each debt, using at most `most` of them, which include the first `forced`.
// The balances must split into at most `groups` zero-sum groups.
std::optional<std::vector<Wide>> pay_along(const Arcs& arcs, int most, int forced, int groups,
                                           Work& work);

}  // namespace quod::debts
