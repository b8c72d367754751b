// The graphs that a search is to generate.
#pragma once

#include "canon/pattern.hpp"
#include "canon/small_labeller.hpp"

namespace quod {

struct Family {
  int order = 0;
  int min_size = 0, max_size = kSmallOrder * kSmallOrder;
  int min_degree = 0, max_degree = kSmallOrder;
  int connectivity = 0;  // 1: connected. 2: biconnected.
  int girth = 3;
  bool square_free = false;
  bool bipartite = false;
  std::vector<Pattern> forbidden;  // Each is rooted, and searched for at the newest vertex only.

  void forbid(const SmallGraph& graph, bool induced, Ticker& ticker) {
    SmallLabeller labeller(ticker);
    Orbits& orbits = labeller.label(graph).orbits;
    const Adjacency lists = adjacency_of(graph.order, graph.edges());
    for (Vertex root = 0; root < lists.size(); ++root) {
      if (orbits.least(root) == root) forbidden.emplace_back(lists, induced, root, ticker);
    }
  }
};

}  // namespace quod
