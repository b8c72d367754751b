// Short closed walks of even length. With alternating signs, the sums of their edges cancel.
#pragma once

#include "common/stop.hpp"
#include "pairsums/labels.hpp"

namespace quod::pairsums {

struct Walk {
  int length;
  std::array<int16_t, 6> edges;  // a shorter walk is filled up with one edge there and back
  int crowding = 0;
};

// Those of length 4 and 6, the most crowded first: a refutation that starts there is half as long.
std::vector<Walk> short_walks(const SmallGraph& graph, const Edges& edges, Ticker& ticker);

// Turns walks into relations among the leaders of one space of labellings.
class WalkReducer {
 public:
  explicit WalkReducer(const Labels& labels);

  // The numbers of positive and of negative terms. It has no branch, as most walks get no further.
  std::pair<int, int> count_terms(const Walk& walk) {
    std::array<int64_t*, 6> totals;
    for (int i = 0; i < 6; ++i) {
      totals[i] = &totals_[members_[walk.edges[i]].leader];
      *totals[i] += i % 2 ? -weights_[walk.edges[i]] : weights_[walk.edges[i]];
    }
    int positive = 0, negative = 0;
    for (int64_t* total : totals) positive += *total > 0, negative += *total < 0, *total = 0;
    return {positive, negative};
  }

  void reduce(const Walk& walk, Relation& relation) const;

 private:
  const Labels::Member* const members_;
  std::array<int64_t, kMostEdges>
      weights_;  // each edge's sum, as a multiple of a part of its leader's
  std::array<int64_t, kMostEdges> totals_;  // by leader; zero between calls
};

}  // namespace quod::pairsums
