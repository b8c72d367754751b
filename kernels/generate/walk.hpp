// A depth-first walk below a list of seed graphs, which can pause and go on later or elsewhere.
//
// Vertices are numbered as they were added, so a graph spells out its own path in the search tree.
// The whole state of a paused walk is therefore one graph: the next one to visit.
#pragma once

#include <functional>

#include "generate/lookahead.hpp"

namespace quod {

struct WalkRequest {
  std::string_view seeds;             // graph6 lines.
  std::string_view cursor;            // The graph below the first seed at which to go on, if any.
  int order;                          // Graphs of this order are reported, and not extended.
  uint64_t residue = 0, modulus = 1;  // Reports only every modulus-th graph.
  bool write = false;
  uint64_t max_graphs = UINT64_MAX, max_steps = UINT64_MAX;
  std::function<bool(const SmallGraph&)> keep;  // Optional; must be hereditary.
};

struct WalkResult {
  std::vector<uint64_t> counts;  // By size.
  std::string lines;
  size_t seeds_finished = 0;
  std::string cursor;  // Empty unless the walk paused.
};

WalkResult walk(const Family& family, const Lookahead& lookahead, const WalkRequest& request,
                Stop& stop);

}  // namespace quod
