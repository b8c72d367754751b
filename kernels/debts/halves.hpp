// The zero-sum groups below a given weight, by meeting in the middle.
#pragma once

#include "debts/work.hpp"

namespace quod::debts {

// A sub-multiset: one field of bits for each amount, holding its count below a spare top bit.
using Counts = unsigned __int128;

// Distinct amounts, how many people have each, and the weight of one such person.
class Crowd {
 public:
  Crowd(std::vector<Amount> amounts, std::vector<int> counts, std::vector<int64_t> weights);

  Counts one(size_t i) const { return Counts{1} << shift_[i]; }
  int count(Counts part, size_t i) const {
    return (part >> shift_[i]) & ((uint64_t{1} << (shift_[i + 1] - shift_[i])) - 1);
  }
  bool includes(Counts whole, Counts part) const {
    return (((whole | spare_) - part) & spare_) == spare_;
  }
  Group members(Counts part) const;

  const std::vector<Amount> amounts;
  const std::vector<int> counts;
  const std::vector<int64_t> weights;
  Counts everyone = 0;

 private:
  std::vector<int> shift_{0};
  Counts spare_ = 0;
};

struct Weighed {
  Counts part;
  int64_t weight;
};

// Up to `most` light groups of weight below `limit`, among them the lightest of all.
std::vector<Weighed> lightest_groups(const Crowd& crowd, int64_t limit, size_t most, Work& work);

// Every group of weight below `limit`, lightest first. More than `most` are Exhausted.
std::vector<Weighed> all_groups(const Crowd& crowd, int64_t limit, size_t most, Work& work);

}  // namespace quod::debts
