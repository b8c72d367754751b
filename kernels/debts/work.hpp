// Amounts, groups, and an allowance of steps, which ends a search at the same point on any machine.
#pragma once

#include <cstdint>
#include <vector>

#include "common/stop.hpp"

namespace quod::debts {

// Python sees to it that the magnitudes of all the amounts of a call sum to less than 2^62, or
// 2^126 where they are Wide.
using Amount = int64_t;
using Wide = __int128;

// Positions in a list of amounts. A position repeats if several people with that amount are meant.
using Group = std::vector<int>;

struct Exhausted {};

class Work {
 public:
  Work(Stop& stop, uint64_t allowance) : ticker_(stop), allowance_(allowance) {}

  void spend(uint64_t steps) {
    ticker_.tick(steps);
    if (ticker_.steps() > allowance_) throw Exhausted();
  }

  uint64_t spent() const { return ticker_.steps(); }

 private:
  Ticker ticker_;
  const uint64_t allowance_;
};

}  // namespace quod::debts
