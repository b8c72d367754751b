// Ways to find a colouring that prove nothing when they fail.
#pragma once

#include <optional>

#include "coloring/adjacency.hpp"
#include "common/stop.hpp"

namespace quod::coloring {

using Colors = std::vector<Vertex>;

// Gives each vertex whose colour is kNone the least free one, in reverse removal order. Outside
// the k-core this never needs more than k colours.
Colors complete_greedily(const Adjacency& graph, Colors colors);

// Brélaz's DSATUR: always colours a vertex that sees the most colours. Exact on bipartite graphs.
Colors dsatur(const Adjacency& graph, Stop& stop);

// Hertz and de Werra's tabu search for a k-colouring, from `colors` (which may use more).
std::optional<Colors> tabu_search(const Adjacency& graph, Vertex k, Colors colors, uint64_t steps,
                                  uint64_t seed, Stop& stop);

}  // namespace quod::coloring
