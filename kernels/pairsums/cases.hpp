// The case tree of SolveInPowers (Alekseyev), run on the space of labellings.
//
// In a relation among powers of 2, two terms have the same 2-adic valuation. Each pair is a case,
// in which the earlier pairs are excluded. A case ends when the labels degenerate, or when the
// classes of edges are independent: then it is a family of labellings.
#pragma once

#include <deque>

#include "common/stop.hpp"
#include "pairsums/equation.hpp"
#include "pairsums/walks.hpp"

namespace quod::pairsums {

struct Case {
  Labels labels;
  std::vector<Ratio> excluded;
};

class CaseTree {
 public:
  // The trace lists the nodes in preorder: kDead, kFamily, or a relation's length and its terms.
  static constexpr int64_t kDead = 0, kFamily = -1;

  explicit CaseTree(Ticker& ticker, std::vector<int64_t>* trace = nullptr)
      : ticker_(ticker), trace_(trace) {}

  // Appends the graph's families to `found`, and stops (returning false) once there are `most`.
  bool solve(const SmallGraph& graph, const Edges& edges, size_t most, std::vector<Case>& found);
  // The same within the families of the graph without its last vertex, whose edges come last.
  bool extend(std::span<const Case> families, const Edges& edges, size_t most,
              std::vector<Case>& found);

 private:
  struct Level {
    Labels labels;
    Relation relation;
    std::vector<Ratio> merges;  // on the way to a solution of the relation
  };

  void prepare(const Edges& edges, size_t most, std::vector<Case>& found);
  bool visit(size_t depth);
  bool split(size_t depth, Equation& equation);
  bool split_long(size_t depth);
  Equation equation_of(const Labels& labels, const Relation& relation) const;
  bool repeats(const Labels& labels) const;
  bool settle(Labels& labels);
  bool choose_walk(const Labels& labels, Relation& best);
  void offer_elimination(const Labels& labels, Relation& best);
  void note(int64_t leaf);
  void note(std::span<const Term> relation);

  Ticker& ticker_;
  std::vector<int64_t>* const trace_;
  const Edges* edges_ = nullptr;
  size_t most_ = 0;
  std::vector<Case>* found_ = nullptr;
  std::vector<Walk> walks_;
  std::vector<std::pair<int16_t, int16_t>> adjacent_;
  std::deque<Level> levels_{1};
  std::vector<Ratio> excluded_;
  std::vector<uint32_t> prints_;
  std::vector<int64_t> matrix_;
  Relation other_;
};

}  // namespace quod::pairsums
