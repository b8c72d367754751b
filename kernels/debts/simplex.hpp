// The most groups from a growing pool, if fractions of a group were allowed.
//
// This works in floating point and only suggests weights: whatever rests on them is checked in
// integers.
#pragma once

#include <utility>

#include "debts/work.hpp"

namespace quod::debts {

class Simplex {
 public:
  explicit Simplex(const std::vector<int>& counts);

  // Adds to the pool, and pivots on from the last basis.
  void solve(const std::vector<Group>& more, Work& work);

  // The dual solution: what one more person with each amount would be worth.
  const std::vector<double>& prices() const { return prices_; }
  std::vector<std::pair<double, Group>> used() const;

 private:
  bool pivot();

  const size_t rows_;
  std::vector<Group> pool_;  // begins with one slack column for each row
  std::vector<size_t> basis_;
  std::vector<double> level_, prices_;
  std::vector<std::vector<double>> inverse_;
};

}  // namespace quod::debts
