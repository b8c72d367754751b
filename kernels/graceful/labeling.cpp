// quod/verify/graceful_obstruction.py walks the same tree, and expects no more tries than this.
#include "graceful/labeling.hpp"

#include <algorithm>
#include <utility>

namespace quod::graceful {
namespace {

template <class T>
void shuffle(std::vector<T>& items, Random& random) {
  for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

}  // namespace

LabelSearch::LabelSearch(std::span<const Edge> edges, std::vector<int> earlier_twin, uint64_t seed)
    : size_(int(edges.size())),
      neighbours_(earlier_twin.size()),
      earlier_twin_(std::move(earlier_twin)),
      random_(seed) {
  check_ends(Vertex(neighbours_.size()), edges);
  for (const auto [u, v] : edges) {
    neighbours_[u].push_back(int(v));
    neighbours_[v].push_back(int(u));
    arcs_.insert(arcs_.end(), {{u, v}, {v, u}});
  }
}

std::optional<bool> LabelSearch::run(bool growing, uint64_t most_tries, Stop& stop) {
  stop.check();
  Ticker ticker(stop);
  ticker_ = &ticker;
  growing_ = growing;
  tries_ = 0;
  most_tries_ = most_tries;
  label_.assign(neighbours_.size(), kNone);
  labelled_.clear();
  label_taken_.assign(size_ + 1, false);
  difference_taken_.assign(size_ + 1, false);
  shuffle(arcs_, random_);
  for (auto& around : neighbours_) shuffle(around, random_);
  try {
    return place(size_);
  } catch (const GaveUp&) {
    return std::nullopt;
  }
}

bool LabelSearch::place(int difference) {
  while (difference > 0 && difference_taken_[difference]) --difference;
  if (difference == 0) return true;
  bool any_neighbour = false;
  if (place_beside_labelled(difference, any_neighbour)) return true;
  return !(growing_ && any_neighbour) && place_apart(difference);
}

bool LabelSearch::place_beside_labelled(int difference, bool& any_neighbour) {
  ticker_->tick(labelled_.size());
  for (size_t i = 0; i < labelled_.size(); ++i) {
    const int anchor = labelled_[i];
    for (const int vertex : neighbours_[anchor]) {
      if (!may_start(vertex)) continue;
      any_neighbour = true;
      for (const int label : {label_[anchor] - difference, label_[anchor] + difference}) {
        if (!is_free(label) || !assign(vertex, label)) continue;
        if (place(difference - 1)) return true;
        unassign(vertex);
      }
    }
  }
  return false;
}

bool LabelSearch::place_apart(int difference) {
  for (int low = 0; low + difference <= size_; ++low) {
    if (!is_free(low) || !is_free(low + difference)) continue;
    ticker_->tick(arcs_.size());
    for (const auto [u, v] : arcs_) {
      // Replacing each label x by size − x would turn the first edge round.
      if (labelled_.empty() && u > v) continue;
      if (!may_start(u) || label_[v] != kNone || !assign(u, low)) continue;
      if (may_start(v) && assign(v, low + difference)) {
        if (place(difference - 1)) return true;
        unassign(v);
      }
      unassign(u);
    }
  }
  return false;
}

bool LabelSearch::may_start(int vertex) const {
  const int twin = earlier_twin_[vertex];
  return label_[vertex] == kNone && (twin == kNone || label_[twin] != kNone);
}

// False, and nothing changes, if an edge to a labelled neighbour would repeat a difference.
bool LabelSearch::assign(int vertex, int label) {
  if (++tries_ > most_tries_) throw GaveUp();
  const auto& around = neighbours_[vertex];
  ticker_->tick(around.size());
  for (size_t i = 0; i < around.size(); ++i) {
    if (label_[around[i]] == kNone) continue;
    uint8_t& taken = difference_taken_[std::abs(label - label_[around[i]])];
    if (taken) {
      while (i--) {
        if (label_[around[i]] != kNone) difference_taken_[std::abs(label - label_[around[i]])] = 0;
      }
      return false;
    }
    taken = true;
  }
  label_[vertex] = label;
  label_taken_[label] = true;
  labelled_.push_back(vertex);
  return true;
}

void LabelSearch::unassign(int vertex) {
  const int label = std::exchange(label_[vertex], kNone);
  label_taken_[label] = false;
  labelled_.pop_back();
  for (const int other : neighbours_[vertex]) {
    if (label_[other] != kNone) difference_taken_[std::abs(label - label_[other])] = false;
  }
}

}  // namespace quod::graceful
