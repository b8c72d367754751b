// Short closed walks of even length. With alternating signs, the sums of their edges cancel.
#pragma once

#include "common/stop.hpp"
#include "pairsums/labels.hpp"

namespace quod::pairsums {

struct Walk {
  int length;
  std::array<int16_t, 6> edges;
  int crowding = 0;
};

// Those of length 4 and 6, the most crowded first: a refutation that starts there is half as long.
std::vector<Walk> short_walks(const SmallGraph& graph, const Edges& edges, Ticker& ticker);

}  // namespace quod::pairsums
