// How many payments the greedy plans take, which Python is slow to count for a large crowd.
#pragma once

#include <algorithm>
#include <queue>

#include "debts/work.hpp"

namespace quod::debts {

// The largest debtor pays the largest creditor; `resort` says whether a remainder takes its place
// by size or stays in front.
inline int greedy_length(const std::vector<Amount>& balances, bool resort) {
  std::priority_queue<Amount> debts, credits;
  for (Amount balance : balances) {
    if (balance != 0) (balance < 0 ? debts : credits).push(std::abs(balance));
  }
  const auto next = [resort](std::priority_queue<Amount>& queue, Amount remainder) {
    if (remainder > 0 && !resort) return remainder;
    if (remainder > 0) queue.push(remainder);
    if (queue.empty()) return Amount{0};
    const Amount largest = queue.top();
    queue.pop();
    return largest;
  };
  int payments = 0;
  for (Amount debt = next(debts, 0), credit = next(credits, 0); debt && credit; ++payments) {
    const Amount paid = std::min(debt, credit);
    debt = next(debts, debt - paid);
    credit = next(credits, credit - paid);
  }
  return payments;
}

}  // namespace quod::debts
