#include "coloring/xor_system.hpp"

#include <algorithm>
#include <stdexcept>

namespace quod::coloring {

XorSystem::Id XorSystem::add_variable() {
  rows_.emplace_back();
  return rows_.size() - 1;
}

XorSystem::Effect XorSystem::add_equation(std::initializer_list<Id> variables, bool constant) {
  for (const Id variable : variables) refresh(variable);
  constant ^= sum_into_scratch(variables.begin(), variables.end());
  if (sum_.empty() && !constant) return Effect::kRedundant;
  const Id step = record_step(variables.begin(), variables.end(), kNoStep, equations_++);
  if (sum_.empty()) return Effect::kContradiction;
  rows_[sum_.back()] = {{sum_.begin(), sum_.end() - 1}, step, constant, true};
  return Effect::kNew;
}

// Rewrites a row in variables that are still free. Rows name only older variables, so this ends.
void XorSystem::refresh(Id variable) {
  const auto stale = [&](Id v) {
    return std::ranges::any_of(rows_[v].terms, [&](Id term) { return rows_[term].solved; });
  };
  if (!stale(variable)) return;
  for (stack_ = {variable}; !stack_.empty();) {
    const Id top = stack_.back();
    Row& row = rows_[top];
    for (const Id term : row.terms) {
      if (stale(term)) stack_.push_back(term);
    }
    if (stack_.back() != top) continue;
    stack_.pop_back();
    if (!stale(top)) continue;
    const Id *first = row.terms.data(), *last = first + row.terms.size();
    row.constant ^= sum_into_scratch(first, last);
    row.step = record_step(first, last, row.step, kNoStep);
    row.terms = sum_;
  }
}

// Leaves the sum of these variables' values in sum_, sorted, and returns its constant.
bool XorSystem::sum_into_scratch(const Id* first, const Id* last) {
  bool constant = false;
  sum_.clear();
  for (; first != last; ++first) {
    const Row& row = rows_[*first];
    constant ^= row.constant;
    const Id* begin = row.solved ? row.terms.data() : first;
    const Id* end = begin + (row.solved ? row.terms.size() : 1);
    ticker_.tick(2 + 2 * (sum_.size() + (end - begin)));
    if (begin == end) continue;
    merged_.clear();
    std::set_symmetric_difference(sum_.begin(), sum_.end(), begin, end, back_inserter(merged_));
    sum_.swap(merged_);
  }
  return constant;
}

XorSystem::Id XorSystem::record_step(const Id* first, const Id* last, Id extra_step, Id equation) {
  if (steps_.size() >= kNoStep) throw std::bad_alloc();
  for (; first != last; ++first) {
    if (rows_[*first].step != kNoStep) parts_.push_back(rows_[*first].step);
  }
  if (extra_step != kNoStep) parts_.push_back(extra_step);
  steps_.push_back({parts_.size(), equation});
  return steps_.size() - 1;
}

std::vector<XorSystem::Id> XorSystem::explanation() const {
  std::vector<Id> equations;
  std::vector<uint8_t> odd(steps_.size());
  odd.back() = 1;
  for (size_t s = steps_.size(); s-- > 0;) {
    if (!odd[s]) continue;
    if (steps_[s].equation != kNoStep) equations.push_back(steps_[s].equation);
    for (size_t i = s ? steps_[s - 1].end : 0; i < steps_[s].end; ++i) odd[parts_[i]] ^= 1;
  }
  return equations;
}

}  // namespace quod::coloring
