// Disjoint zero-sum groups of a few people each, taken greedily from a large crowd.
//
// Both functions add to `found` as they go, so that it stays useful when the work is Exhausted.
#pragma once

#include "debts/work.hpp"

namespace quod::debts {

// The amounts come in order of falling magnitude. Each looks for partners for about `steps_each`.
void peel_triples(const std::vector<Amount>& amounts, size_t steps_each, std::vector<Group>& found,
                  Work& work);

// Groups of `size` people, from 4 to 8. Holds all the subsets of half that size in memory.
void peel_groups(const std::vector<Amount>& amounts, int size, std::vector<Group>& found,
                 Work& work);

}  // namespace quod::debts
