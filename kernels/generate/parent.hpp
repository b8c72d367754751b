// What is worked out once for a graph, and then serves every way of adding a vertex to it.
#pragma once

#include "generate/family.hpp"

namespace quod {

struct Parent {
  int size, least_degree;
  PerVertex<int> degree;
  std::array<Word, kSmallOrder + 8> below;  // below[t]: the vertices of degree less than t.

  PerVertex<int> weight;      // The sum of the neighbours' degrees.
  PerVertex<Word> twins;      // As SmallGraph::twins.
  PerVertex<Word> conflicts;  // The vertex, and those that may not share a new neighbour with it.
  int component_count;
  PerVertex<Word> components;

  // The cheap part, which is enough to give up on many graphs.
  void read_degrees(const SmallGraph& graph) {
    const int order = graph.order;
    std::fill_n(below.begin(), order + 8, 0);
    int ends = 0, least = order;
    for (int v = 0; v < order; ++v) {
      const int d = degree[v] = graph.degree(v);
      below[d + 1] |= bit(v);
      ends += d, least = std::min(least, d);
    }
    for (int t = 1; t < order + 8; ++t) below[t] |= below[t - 1];
    size = ends / 2, least_degree = least;
  }

  void read_structure(const SmallGraph& graph, const Family& family) {
    const Word no_triangles = family.girth > 3 ? ~Word{0} : 0;
    const Word no_squares = family.girth > 4 || family.square_free ? ~Word{0} : 0;
    for (int v = 0; v < graph.order; ++v) {
      Word two_steps = 0, alike = below[degree[v] + 1] ^ below[degree[v]];
      int sum = 0;
      for (int u : Members{graph.rows[v]}) {
        two_steps |= graph.rows[u];
        alike &= graph.rows[u] | bit(u);
        sum += degree[u];
      }
      weight[v] = sum, twins[v] = alike;
      conflicts[v] = bit(v) | (graph.rows[v] & no_triangles) | (two_steps & no_squares);
    }
    // A new vertex closes a cycle two longer than the distance between its neighbours.
    for (int distance = 3; distance + 2 < std::min(family.girth, family.order + 1); ++distance) {
      const PerVertex<Word> nearer = conflicts;
      for (int v = 0; v < graph.order; ++v) {
        for (int u : Members{graph.rows[v]}) conflicts[v] |= nearer[u];
      }
    }
    component_count = 0;
    if (family.connectivity || family.bipartite) read_components(graph, family.bipartite);
  }

 private:
  void read_components(const SmallGraph& graph, bool bipartite) {
    for (Word rest = graph.vertices(); rest;) {
      Word side = 0, other = 0;
      for (Word layer = bit(lowest(rest)); layer; layer = graph.neighbours_of(layer) & rest) {
        side |= layer, rest ^= layer;
        std::swap(side, other);
        if (!rest) break;
      }
      components[component_count++] = side | other;
      if (!bipartite) continue;
      for (int v : Members{side}) conflicts[v] |= other;
      for (int v : Members{other}) conflicts[v] |= side;
    }
  }
};

}  // namespace quod
