// A graph of any order as adjacency lists.
#pragma once

#include <span>
#include <vector>

#include "common/edge.hpp"

namespace quod {

using Adjacency = std::vector<std::vector<Vertex>>;

// Sorted edges give ascending lists.
inline Adjacency adjacency_of(Vertex order, std::span<const Edge> edges) {
  check_ends(order, edges);
  Adjacency graph(order);
  for (const auto [u, v] : edges) graph[u].push_back(v), graph[v].push_back(u);
  return graph;
}

// The edges of the copy whose vertex i is labelling[i]: each u < v as u · 2³² + v, ascending.
inline std::vector<uint64_t> relabelled_edges(const Adjacency& graph,
                                              std::span<const Vertex> labelling) {
  std::vector<Vertex> position(graph.size());
  for (Vertex i = 0; i < graph.size(); ++i) position[labelling[i]] = i;
  std::vector<size_t> next(graph.size() + 1);
  for (Vertex i = 0; i < graph.size(); ++i) {
    next[i + 1] = next[i];
    for (Vertex v : graph[labelling[i]]) next[i + 1] += position[v] > i;
  }
  std::vector<uint64_t> edges(next.back());
  for (Vertex i = 0; i < graph.size(); ++i) {
    for (Vertex v : graph[labelling[i]]) {
      if (position[v] < i) edges[next[position[v]]++] = uint64_t{position[v]} << 32 | i;
    }
  }
  return edges;
}

}  // namespace quod
