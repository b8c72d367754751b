#include "proofs/clauses.hpp"

#include <algorithm>
#include <new>

namespace quod::proofs {

Clauses::Clauses(uint32_t variables, Ticker& ticker)
    : ticker_(ticker),
      true_(2 * (size_t{variables} + 1)),
      reason_(size_t{variables} + 1),
      position_(size_t{variables} + 1) {
  for (auto& lists : watches_) lists.resize(true_.size());
}

ClauseId Clauses::store(std::span<const Literal> literals) {
  if (count() >= INT32_MAX) throw std::bad_alloc();
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  start_.push_back(literals_.size());
  needed_.push_back(0);
  attached_.push_back(0);
  return count() - 1;
}

bool Clauses::attach(ClauseId id) {
  const auto clause = literals(id);
  if (clause.empty()) return true;
  // Watching the literals that turn false last keeps the watches valid as the trail shrinks.
  const auto lateness = [&](Literal x) { return is_false(x) ? position(x) : trail_.size(); };
  for (size_t i = 0; i < std::min<size_t>(2, clause.size()); ++i) {
    std::iter_swap(clause.begin() + i, std::ranges::max_element(clause.subspan(i), {}, lateness));
  }
  if (clause.size() > 1) watch(id);
  if (is_false(clause[0])) return true;
  if (!is_true(clause[0]) && (clause.size() == 1 || is_false(clause[1]))) assign(clause[0], id);
  return false;
}

void Clauses::watch(ClauseId id) {
  const auto clause = literals(id);
  for (const int i : {0, 1}) watches_[needed_[id]][clause[i]].push_back({id, clause[1 - i]});
  attached_[id] = 1;
}

void Clauses::detach(ClauseId id) {
  if (!attached_[id]) return;
  for (const int i : {0, 1}) {
    auto& list = watches_[needed_[id]][literals(id)[i]];
    ticker_.tick(list.size());
    *std::ranges::find(list, id, &Watch::clause) = list.back();
    list.pop_back();
  }
  attached_[id] = 0;
}

void Clauses::mark_needed(ClauseId id) {
  if (needed_[id]) return;
  const bool watched = attached_[id];
  detach(id);
  needed_[id] = 1;
  if (watched) watch(id);
}

void Clauses::assign(Literal literal, ClauseId reason) {
  true_[literal] = 1;
  reason_[literal / 2] = reason;
  position_[literal / 2] = trail_.size();
  trail_.push_back(literal);
}

ClauseId Clauses::propagate() {
  while (head_[0] < trail_.size() || head_[1] < trail_.size()) {
    const bool needed = head_[1] < trail_.size();
    const ClauseId conflict = visit(needed, trail_[head_[needed]++] ^ 1);
    if (conflict != kNoClause) return conflict;
  }
  return kNoClause;
}

ClauseId Clauses::visit(bool needed, Literal falsified) {
  auto& list = watches_[needed][falsified];
  ticker_.tick(1 + list.size());
  for (size_t i = 0; i < list.size();) {
    if (is_true(list[i].blocker)) {
      ++i;
      continue;
    }
    const ClauseId id = list[i].clause;
    const auto clause = literals(id);
    if (clause[0] == falsified) std::swap(clause[0], clause[1]);
    list[i].blocker = clause[0];
    if (is_true(clause[0])) continue;
    const auto open =
        std::find_if(clause.begin() + 2, clause.end(), [&](Literal x) { return !is_false(x); });
    if (open != clause.end()) {
      std::swap(clause[1], *open);
      watches_[needed][clause[1]].push_back(list[i]);
      list[i] = list.back();
      list.pop_back();
    } else if (is_false(clause[0])) {
      return id;
    } else {
      assign(clause[0], id);
    }
  }
  return kNoClause;
}

void Clauses::backtrack(size_t trail_size) {
  for (; trail_.size() > trail_size; trail_.pop_back()) true_[trail_.back()] = 0;
  for (size_t& head : head_) head = std::min(head, trail_size);
}

}  // namespace quod::proofs
