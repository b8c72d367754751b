// Degree-1 NulLA for three colours, without its matrix. quod/coloring/_parity.py has the algebra.
//
// There is one unknown for each edge. A two-edge path is worth the sum of its two unknowns, plus
// one for each step down in vertex number. A path inside a triangle must be worth 0, and two paths
// with the same ends must be worth the same.
#pragma once

#include <array>

#include "coloring/adjacency.hpp"
#include "common/stop.hpp"

namespace quod::coloring {

using Path = std::array<Vertex, 3>;

struct ParityOutcome {
  std::vector<Path> paths;  // those of equations that sum to 0 = 1, or none
  bool exhausted;           // the equations have a solution, so there is no certificate
};

// Grows a subgraph from `root` until its equations clash, or for about `steps` steps.
ParityOutcome find_parity_clash(const Adjacency& graph, Vertex root, uint64_t steps, Stop& stop);

}  // namespace quod::coloring
