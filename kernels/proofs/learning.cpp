#include "proofs/learning.hpp"

#include <algorithm>
#include <utility>

#include "proofs/clauses.hpp"

namespace quod::proofs {
namespace {

class Learner {
 public:
  Learner(uint32_t variables, Stop& stop)
      : variables_(variables),
        ticker_(stop),
        clauses_(variables, ticker_),
        activity_(size_t{variables} + 1),
        seen_(size_t{variables} + 1) {}

  Decision run(std::span<const int32_t> formula, uint64_t steps) {
    for (const int32_t number : formula) {
      if (number != 0) {
        clause_.push_back(checked_literal(from_dimacs(number), variables_));
      } else if (add_clause()) {
        return {false, {}, ""};
      }
    }
    while (ticker_.steps() <= steps) {
      if (const ClauseId conflict = clauses_.propagate(); conflict != kNoClause) {
        if (decisions_.empty()) return {false, {}, std::move(log_)};
        learn(conflict);
      } else if (const uint32_t variable = most_active_free_variable()) {
        decisions_.push_back(clauses_.trail().size());
        clauses_.assign(2 * variable, kNoClause);
      } else {
        return {true, true_variables(), ""};
      }
    }
    return {};
  }

 private:
  static constexpr double kGrowth = 1.05, kHuge = 1e100;

  // Returns whether the clause is false already.
  bool add_clause() {
    const ClauseId id = clauses_.store(clause_);
    clause_.clear();
    return clauses_.attach(id);
  }

  uint32_t most_active_free_variable() {
    ticker_.tick(variables_ / 8);
    uint32_t best = 0;
    double most = -1;
    for (uint32_t v = 1; v <= variables_; ++v) {
      if (activity_[v] > most && !clauses_.is_true(2 * v) && !clauses_.is_false(2 * v)) {
        best = v, most = activity_[v];
      }
    }
    return best;
  }

  // Resolves until one literal of the last level is left, and goes back to where that is implied.
  void learn(ClauseId conflict) {
    const auto& trail = clauses_.trail();
    size_t next = trail.size(), open = 0, latest = 0;
    ++stamp_;
    for (ClauseId reason = conflict;; reason = clauses_.reason(trail[next])) {
      ticker_.tick(clauses_.literals(reason).size());
      for (const Literal literal : clauses_.literals(reason)) {
        if (std::exchange(seen_[literal / 2], stamp_) == stamp_) continue;
        activity_[literal / 2] += bump_;
        const size_t position = clauses_.position(literal);
        if (position >= decisions_.back()) {
          ++open;
        } else if (position >= decisions_.front()) {
          clause_.push_back(literal), latest = std::max(latest, position + 1);
        }
      }
      while (seen_[trail[--next] / 2] != stamp_) continue;
      if (--open == 0) break;
    }
    clause_.push_back(trail[next] ^ 1);
    const auto undone = std::ranges::lower_bound(decisions_, latest);
    clauses_.backtrack(*undone);
    decisions_.erase(undone, decisions_.end());
    log_clause();
    add_clause();
    if ((bump_ *= kGrowth) < kHuge) return;
    for (double& activity : activity_) activity /= kHuge;
    bump_ /= kHuge;
  }

  void log_clause() {
    log_ += 'a';
    for (Literal rest : clause_) {
      for (; rest > 127; rest >>= 7) log_ += char(rest | 128);
      log_ += char(rest);
    }
    log_ += '\0';
  }

  std::vector<uint32_t> true_variables() const {
    std::vector<uint32_t> found;
    for (uint32_t v = 1; v <= variables_; ++v) {
      if (clauses_.is_true(2 * v)) found.push_back(v);
    }
    return found;
  }

  const uint32_t variables_;
  Ticker ticker_;
  Clauses clauses_;
  std::vector<size_t> decisions_;  // their positions on the trail
  std::vector<double> activity_;
  double bump_ = 1;
  std::vector<uint64_t> seen_;
  uint64_t stamp_ = 0;
  std::vector<Literal> clause_;
  std::string log_;
};

}  // namespace

Decision decide(uint32_t variables, std::span<const int32_t> formula, uint64_t steps, Stop& stop) {
  if (variables >= kTooManyVariables) throw std::bad_alloc();
  return Learner(variables, stop).run(formula, steps);
}

}  // namespace quod::proofs
