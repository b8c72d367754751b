// Sparse equations over GF(2), solved as they arrive, that can explain a contradiction.
//
// Each equation is solved for its newest variable, in terms of older free ones. When equations
// mostly fix a variable just after it appears, few variables stay free and rows stay short.
#pragma once

#include <initializer_list>
#include <vector>

#include "common/stop.hpp"

namespace quod::coloring {

class XorSystem {
 public:
  using Id = uint32_t;
  enum class Effect { kRedundant, kNew, kContradiction };

  explicit XorSystem(Ticker& ticker) : ticker_(ticker) {}

  Id add_variable();
  // Sets a fresh variable to zero, without any equation to blame.
  void pin(Id variable) { rows_[variable].solved = true; }
  // Adds "the variables sum to `constant`". Equations that are not redundant are numbered from 0.
  Effect add_equation(std::initializer_list<Id> variables, bool constant);
  // After a contradiction, the equations whose sum is 0 = 1.
  std::vector<Id> explanation() const;

 private:
  static constexpr Id kNoStep = ~Id{0};

  // A solved variable is `constant` plus the sum of `terms`, by the derivation `step`.
  struct Row {
    std::vector<Id> terms;
    Id step = kNoStep;
    bool constant = false, solved = false;
  };
  // A sum of earlier steps, parts_[previous step's end … end), and perhaps of an equation.
  struct Step {
    size_t end;
    Id equation;
  };

  void refresh(Id variable);
  bool sum_into_scratch(const Id* first, const Id* last);
  Id record_step(const Id* first, const Id* last, Id extra_step, Id equation);

  Ticker& ticker_;
  std::vector<Row> rows_;
  std::vector<Step> steps_;
  std::vector<Id> parts_, sum_, merged_, stack_;
  Id equations_ = 0;
};

}  // namespace quod::coloring
