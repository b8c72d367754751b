// What labelling a graph finds: the canonical order of its vertices, and its automorphism group.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "common/edge.hpp"

namespace quod {

struct Move {
  Vertex from, to;
};

// A list of permutations, each stored as the vertices that it moves.
class Permutations {
 public:
  size_t size() const { return ends_.size(); }
  void clear() { moves_.clear(), ends_.clear(); }

  void add(std::span<const Move> moves) {
    moves_.insert(moves_.end(), moves.begin(), moves.end());
    ends_.push_back(moves_.size());
  }

  std::span<const Move> operator[](size_t i) const {
    return {moves_.data() + (i ? ends_[i - 1] : 0), moves_.data() + ends_[i]};
  }

 private:
  std::vector<Move> moves_;
  std::vector<size_t> ends_;
};

// Union-find in which each orbit is named by its least vertex.
class Orbits {
 public:
  void reset(Vertex order) {
    parent_.resize(order);
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Vertex least(Vertex v) {
    while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
    return v;
  }

  // Returns whether any orbits were joined.
  bool join(std::span<const Move> permutation) {
    bool joined = false;
    for (const auto [from, to] : permutation) {
      const Vertex a = least(from), b = least(to);
      parent_[std::max(a, b)] = std::min(a, b);
      joined |= a != b;
    }
    return joined;
  }

 private:
  std::vector<Vertex> parent_;
};

struct Symmetry {
  std::vector<Vertex> labelling;  // The vertex at each canonical position.
  Permutations generators;        // Fewer than there are vertices.
  Orbits orbits;
  std::vector<Vertex> factors;  // Their product is the order of the group.

  void reset(Vertex order) {
    labelling.resize(order);
    generators.clear();
    orbits.reset(order);
    factors.clear();
  }
};

}  // namespace quod
