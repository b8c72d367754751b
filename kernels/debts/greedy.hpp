// How many payments the greedy plans take, which Python is slow to count for a large crowd.
#pragma once

#include <algorithm>
#include <queue>

#include "debts/work.hpp"

namespace quod::debts {

// The debts or the credits, largest first. With `resort` a remainder takes its place by size;
// otherwise it stays in front.
class Queue {
 public:
  Queue(const std::vector<Amount>& rising, bool resort) : untouched_(rising), resort_(resort) {}

  // Returns 0 if nothing is left.
  Amount next(Amount remainder) {
    if (remainder > 0 && !resort_) return remainder;
    if (remainder > 0) remainders_.push(remainder);
    Amount largest = untouched_.empty() ? 0 : untouched_.back();
    if (!remainders_.empty() && remainders_.top() > largest) {
      largest = remainders_.top();
      remainders_.pop();
    } else if (largest > 0) {
      untouched_.pop_back();
    }
    return largest;
  }

 private:
  std::vector<Amount> untouched_;
  std::priority_queue<Amount> remainders_;
  const bool resort_;
};

// The largest debtor pays the largest creditor.
inline int count_payments(Queue debts, Queue credits) {
  int payments = 0;
  for (Amount debt = debts.next(0), credit = credits.next(0); debt && credit; ++payments) {
    const Amount paid = std::min(debt, credit);
    debt = debts.next(debt - paid);
    credit = credits.next(credit - paid);
  }
  return payments;
}

// The shorter of the two plans.
inline int greedy_length(const std::vector<Amount>& balances) {
  std::vector<Amount> debts, credits;
  for (Amount balance : balances) {
    if (balance != 0) (balance < 0 ? debts : credits).push_back(std::abs(balance));
  }
  std::ranges::sort(debts);
  std::ranges::sort(credits);
  return std::min(count_payments({debts, true}, {credits, true}),
                  count_payments({debts, false}, {credits, false}));
}

}  // namespace quod::debts
