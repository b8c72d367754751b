// Branch and bound: split a crowd into a given number of zero-sum groups.
#pragma once

#include "debts/halves.hpp"

namespace quod::debts {

// The groups, or none if there is no such split. Every zero-sum group must weigh at least `unit`.
// More than `most` candidate groups are Exhausted.
std::vector<Group> split_into(const Crowd& crowd, int groups, int64_t unit, size_t most,
                              Work& work);

}  // namespace quod::debts
