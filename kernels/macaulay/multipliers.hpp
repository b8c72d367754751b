// The monomials that multiply the polynomials.
#pragma once

#include <algorithm>

#include "macaulay/macaulay.hpp"

namespace quod::macaulay {

// Every monomial up to a degree, by degree. Each is an earlier one times its last variable.
class Multipliers {
 public:
  Multipliers(Index variables, uint32_t degree, Ticker& ticker) : nodes_{{kNone, 0}}, start_{0, 1} {
    for (uint32_t d = 1; d <= degree; ++d) {
      for (Index parent = start_[d - 1]; parent < start_[d]; ++parent) {
        ticker.tick(variables);
        for (Index v = nodes_[parent].variable; v < variables; ++v) nodes_.push_back({parent, v});
        if (nodes_.size() >= kNone) throw OverBudget();
      }
      start_.push_back(nodes_.size());
    }
  }

  Index size() const { return nodes_.size(); }
  Index first_of_degree(uint32_t degree) const { return start_[degree]; }

  Monomial monomial(Index m) const {
    Monomial powers;
    for (; m != 0; m = nodes_.at(m).parent) {
      const Index variable = nodes_.at(m).variable;
      if (powers.empty() || powers.back().first != variable) powers.emplace_back(variable, 0);
      ++powers.back().second;
    }
    std::ranges::reverse(powers);
    return powers;
  }

  std::vector<Fingerprint> fingerprints(const Keys& keys) const {
    std::vector<Fingerprint> prints(size());
    for (Index m = 1; m < size(); ++m) {
      prints[m] = prints[nodes_[m].parent] + keys[nodes_[m].variable];
    }
    return prints;
  }

  Numbering numbering(const Keys& keys) const {
    Numbering numbers(size());
    for (const Fingerprint print : fingerprints(keys)) numbers.number(print);
    return numbers;
  }

  // For each multiplier, the first polynomial g for which it leads some product t·g.
  //
  // Any order that respects degree would do. Letting the most evenly spread monomial lead, as xy
  // does in x² + xy + y², is what lets singleton removal cascade.
  std::vector<Index> first_leads(const Problem& problem, const Keys& keys, Ticker& ticker) const {
    std::vector<std::pair<uint32_t, int64_t>> rank(size());
    for (Index m = 0; m < size(); ++m) {
      for (const auto& power : monomial(m)) {
        rank[m].first += power.second;
        rank[m].second -= int64_t{power.second} * power.second;
      }
    }
    const auto prints = fingerprints(keys);
    const Numbering numbers = numbering(keys);
    std::vector<Index> first(size(), kNone);
    for (Index g = problem.polynomials.size(); g-- > 0;) {
      const auto& terms = problem.polynomials[g];
      const Index top = numbers.find(fingerprint(terms.at(0).second, keys));
      if (top == kNone) continue;
      for (Index t = 0; t < start_[start_.size() - 1 - rank[top].first]; ++t) {
        ticker.tick(30 * terms.size());
        Index lead = 0;
        for (const Term& term : terms) {
          const Index m = numbers.find(prints[t] + fingerprint(term.second, keys));
          if (std::pair(rank.at(m), m) > std::pair(rank[lead], lead)) lead = m;
        }
        first[lead] = g;
      }
    }
    return first;
  }

 private:
  struct Node {
    Index parent, variable;
  };
  std::vector<Node> nodes_;
  std::vector<Index> start_;
};

}  // namespace quod::macaulay
