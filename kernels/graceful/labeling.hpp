// The search for a graceful labeling: give the largest missing difference to an edge, in every way.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/edge.hpp"
#include "common/random.hpp"
#include "common/stop.hpp"

namespace quod::graceful {

class LabelSearch {
 public:
  static constexpr int kNone = -1;

  // A vertex waits for its `earlier_twin`, if it has one, to be labelled first.
  LabelSearch(std::span<const Edge> edges, std::vector<int> earlier_twin, uint64_t seed);

  // One search in a fresh random order, of at most `most_tries` tries of a label on a vertex.
  // True if it found a labeling, false if there is none in its tree, and empty if it gave up.
  // A `growing` search keeps the labelled vertices connected, so only its "true" means anything.
  std::optional<bool> run(bool growing, uint64_t most_tries, Stop& stop);

  // kNone for the isolated vertices.
  const std::vector<int>& labels() const { return label_; }
  uint64_t tries() const { return tries_; }

 private:
  struct GaveUp {};

  bool place(int difference);
  bool place_beside_labelled(int difference, bool& any_neighbour);
  bool place_apart(int difference);
  bool may_start(int vertex) const;
  bool is_free(int label) const { return label >= 0 && label <= size_ && !label_taken_[label]; }
  bool assign(int vertex, int label);
  void unassign(int vertex);

  const int size_;
  std::vector<Edge> arcs_;
  std::vector<std::vector<int>> neighbours_;
  const std::vector<int> earlier_twin_;
  std::vector<int> label_, labelled_;
  std::vector<uint8_t> label_taken_, difference_taken_;
  Random random_;
  Ticker* ticker_ = nullptr;
  bool growing_ = false;
  uint64_t tries_ = 0, most_tries_ = 0;
};

}  // namespace quod::graceful
