// An edge as Graph._packed stores it.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <stdexcept>

namespace quod {

using Vertex = uint32_t;

struct Edge {
  Vertex u, v;
  auto operator<=>(const Edge&) const = default;
};

inline void check_ends(Vertex order, std::span<const Edge> edges) {
  for (const auto [u, v] : edges) {
    if (u >= order || v >= order) throw std::invalid_argument("an edge ends outside the graph");
  }
}

}  // namespace quod
