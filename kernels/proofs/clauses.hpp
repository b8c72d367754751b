// A clause database with unit propagation that prefers the clauses already known to be needed.
#pragma once

#include <cstdlib>
#include <span>
#include <stdexcept>
#include <vector>

#include "common/stop.hpp"

namespace quod::proofs {

using Literal = uint32_t;  // twice the variable, plus one if negated
using ClauseId = uint32_t;
inline constexpr ClauseId kNoClause = ~ClauseId{0};
inline constexpr uint32_t kTooManyVariables = 1u << 30;

inline uint64_t from_dimacs(int32_t number) { return 2 * std::abs(int64_t{number}) + (number < 0); }

inline Literal checked_literal(uint64_t literal, uint32_t variables) {
  if (literal < 2 || literal / 2 > variables) throw std::runtime_error("a variable is unknown");
  return literal;
}

class Clauses {
 public:
  Clauses(uint32_t variables, Ticker& ticker);

  ClauseId store(std::span<const Literal> literals);
  size_t count() const { return needed_.size(); }
  std::span<Literal> literals(ClauseId id) {
    return {literals_.data() + start_[id], start_[id + 1] - start_[id]};
  }

  // Makes a clause take part in propagation. Returns whether it is false already.
  bool attach(ClauseId id);
  void detach(ClauseId id);
  bool needed(ClauseId id) const { return needed_[id]; }
  void mark_needed(ClauseId id);

  bool is_true(Literal literal) const { return true_[literal]; }
  bool is_false(Literal literal) const { return true_[literal ^ 1]; }
  ClauseId reason(Literal literal) const { return reason_[literal / 2]; }
  size_t position(Literal literal) const { return position_[literal / 2]; }
  const std::vector<Literal>& trail() const { return trail_; }

  void assign(Literal literal, ClauseId reason);
  // Returns a clause that has become false, or kNoClause.
  ClauseId propagate();
  void backtrack(size_t trail_size);

 private:
  struct Watch {
    ClauseId clause;
    Literal blocker;
  };

  void watch(ClauseId id);
  ClauseId visit(bool needed, Literal falsified);

  Ticker& ticker_;
  std::vector<Literal> literals_, trail_;
  std::vector<size_t> start_ = {0};
  std::vector<uint8_t> needed_, attached_, true_;
  std::vector<ClauseId> reason_;
  std::vector<uint32_t> position_;
  std::vector<std::vector<Watch>> watches_[2];  // by whether the clause is needed
  size_t head_[2] = {0, 0};
};

}  // namespace quod::proofs
