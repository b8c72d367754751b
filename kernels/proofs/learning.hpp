// Conflict-driven clause learning at its plainest, for formulas that take less time to decide than
// CaDiCaL takes to start. It never forgets a clause, so it is only for short searches.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/stop.hpp"

namespace quod::proofs {

struct Decision {
  std::optional<bool> satisfiable;  // none, if the steps ran out
  std::vector<uint32_t> true_variables;
  std::string log;  // the learnt clauses, as `trim` reads them
};

// `formula` holds DIMACS literals with a 0 after each clause, and no clause repeats a literal.
Decision decide(uint32_t variables, std::span<const int32_t> formula, uint64_t steps, Stop& stop);

}  // namespace quod::proofs
