// From a SAT solver's DRUP log to a short proof with hints, which plain Python can check quickly.
//
// The log is replayed to its contradiction and then undone. Only the lemmas that the contradiction
// rests on are derived again, each noting the clauses that unit propagation used.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "common/stop.hpp"

namespace quod::proofs {

struct TrimmedProof {
  std::vector<int32_t> axioms;  // the positions of the given clauses that are used, ascending
  // For each lemma: the number of literals, the literals, the number of hints, the hints. A hint
  // counts through the used axioms and then the lemmas, from 0. The last lemma is empty.
  std::vector<int32_t> lemmas;
};

// `formula` holds DIMACS literals with a 0 after each clause; `log` is in binary DRAT.
TrimmedProof trim(uint32_t variables, std::span<const int32_t> formula, std::string_view log,
                  Stop& stop);

}  // namespace quod::proofs
