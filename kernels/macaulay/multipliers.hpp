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

  // For each multiplier, the first polynomial whose leading monomial divides it.
  std::vector<Index> first_divisors(const Problem& problem, Ticker& ticker) const {
    std::vector<std::vector<Index>> by_last_variable(problem.variables);
    for (Index f = 0; f < problem.polynomials.size(); ++f) {
      const Monomial& leading = problem.polynomials[f].at(0).second;
      if (!leading.empty()) by_last_variable.at(leading.back().first).push_back(f);
    }
    std::vector<Index> first(size(), kNone), exponents(problem.variables);
    for (Index m = 1; m < size(); ++m) {
      const Monomial powers = monomial(m);
      for (const auto& [variable, exponent] : powers) exponents[variable] = exponent;
      const auto fits = [&](const auto& power) { return exponents[power.first] >= power.second; };
      first[m] = first[nodes_[m].parent];
      for (const Index f : by_last_variable[nodes_[m].variable]) {
        ticker.tick(10);
        if (f < first[m] && std::ranges::all_of(problem.polynomials[f][0].second, fits))
          first[m] = f;
      }
      for (const auto& power : powers) exponents[power.first] = 0;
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
