// Canonical labelling of a graph of any order: the one behind `quod graphs canon`.
#pragma once

#include "canon/adjacency.hpp"
#include "canon/small_labeller.hpp"

namespace quod {

class Labeller {
 public:
  // Up to here a search costs less than taking the graph apart.
  static constexpr int kSearchAtOnce = 20;

  explicit Labeller(Ticker& ticker) : ticker_(ticker), small_(ticker) {}

  // Automorphisms keep each colour, and the labelling lists the colours in ascending order.
  Symmetry label(const Adjacency& graph, std::span<const Vertex> colours);

  // The graph that `label` gives when all colours are equal.
  SmallGraph canonical(const SmallGraph& graph);

 private:
  Symmetry label_in_words(const Adjacency& graph, std::span<const Vertex> colours);
  Symmetry label_by_parts(const Adjacency& graph, std::span<const Vertex> colours,
                          std::vector<std::vector<Vertex>> components);

  Ticker& ticker_;
  SmallLabeller small_;
};

}  // namespace quod
