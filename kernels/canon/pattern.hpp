// Finding a pattern as a subgraph, by backtracking over its vertices in a fixed order.
//
// The next vertex is always the one with the most neighbours placed, so that wrong choices fail
// early. Twins of the pattern get ascending images, so a clique is tried once and not k! times.
#pragma once

#include <algorithm>
#include <map>
#include <optional>

#include "canon/adjacency.hpp"
#include "canon/small_graph.hpp"
#include "common/stop.hpp"

namespace quod {

struct Pattern {
  struct Step {
    Vertex vertex, degree;
    std::vector<Vertex> neighbours;  // As earlier steps.
    int twin = -1;                   // An earlier step whose image must be smaller.
  };

  std::vector<Step> steps;
  bool induced;

  // `graph` has ascending lists. A `root` is placed first, and its image is left to the caller.
  Pattern(const Adjacency& graph, bool induced, std::optional<Vertex> root, Ticker& ticker)
      : induced(induced) {
    const Vertex order = graph.size();
    std::vector<std::vector<Vertex>> placed_neighbours(order);
    std::vector<Vertex> left(order);
    for (Vertex v = 0; v < order; ++v) left[v] = v;
    std::map<std::vector<Vertex>, int> last_with_neighbourhood;
    const auto urgency = [&](Vertex v) {
      return std::tuple(v == root, placed_neighbours[v].size(), graph[v].size());
    };
    for (Vertex index = 0; index < order; ++index) {
      ticker.tick(order);
      const auto chosen = std::ranges::max_element(left, {}, urgency);
      const Vertex v = *chosen;
      left.erase(chosen);
      Step& step = steps.emplace_back(Step{v, Vertex(graph[v].size()), placed_neighbours[v]});
      for (Vertex u : graph[v]) placed_neighbours[u].push_back(index);
      if (v == root) continue;
      std::vector<Vertex> closed = graph[v];
      closed.insert(std::ranges::lower_bound(closed, v), v);
      for (const auto& neighbourhood : {graph[v], closed}) {
        const auto [entry, is_new] = last_with_neighbourhood.try_emplace(neighbourhood, index);
        if (!is_new) step.twin = entry->second, entry->second = index;
      }
    }
  }
};

// For hosts of up to 64 vertices, where the candidates of a step are one word.
class SmallMatcher {
 public:
  SmallMatcher(const Pattern& pattern, const SmallGraph& host, Ticker& ticker)
      : pattern_(pattern), host_(host), ticker_(ticker) {}

  // Whether there is a copy whose first step lands in `starts`.
  bool find(Word starts) {
    return pattern_.steps.size() <= size_t(host_.order) && place(0, 0, starts);
  }

  Vertex image(size_t step) const { return images_[step]; }

 private:
  bool place(size_t index, Word used, Word candidates) {
    if (index == pattern_.steps.size()) return true;
    ticker_.tick();
    const Pattern::Step& step = pattern_.steps[index];
    Word joined = 0;
    for (Vertex earlier : step.neighbours) {
      candidates &= host_.rows[images_[earlier]];
      joined |= bit(images_[earlier]);
    }
    if (step.twin >= 0) candidates &= ~first_bits(images_[step.twin]);
    for (int v : Members{candidates & ~used}) {
      if (Vertex(host_.degree(v)) < step.degree) continue;
      if (pattern_.induced && (host_.rows[v] & used) != joined) continue;
      images_[index] = v;
      if (place(index + 1, used | bit(v), host_.vertices())) return true;
    }
    return false;
  }

  const Pattern& pattern_;
  const SmallGraph& host_;
  Ticker& ticker_;
  PerVertex<int> images_;
};

// For any host, with ascending lists. A step's candidates are the neighbours of an earlier image.
class LargeMatcher {
 public:
  LargeMatcher(const Pattern& pattern, const Adjacency& host, Ticker& ticker)
      : pattern_(pattern),
        host_(host),
        ticker_(ticker),
        images_(pattern.steps.size()),
        everyone_(host.size()),
        used_(host.size()) {
    for (Vertex v = 0; v < host.size(); ++v) everyone_[v] = v;
  }

  bool find() { return place(0); }
  Vertex image(size_t step) const { return images_[step]; }

 private:
  bool place(size_t index) {
    if (index == pattern_.steps.size()) return true;
    const Pattern::Step& step = pattern_.steps[index];
    std::span<const Vertex> candidates = everyone_;
    for (Vertex earlier : step.neighbours) {
      const auto& around = host_[images_[earlier]];
      if (around.size() < candidates.size()) candidates = around;
    }
    const Vertex least = step.twin < 0 ? 0 : images_[step.twin];
    for (Vertex v : std::span(std::ranges::lower_bound(candidates, least), candidates.end())) {
      ticker_.tick(1 + step.neighbours.size());
      if (used_[v] || !fits(step, v)) continue;
      images_[index] = v, used_[v] = true;
      if (place(index + 1)) return true;
      used_[v] = false;
    }
    return false;
  }

  bool fits(const Pattern::Step& step, Vertex v) const {
    const auto& around = host_[v];
    const auto is_joined = [&](Vertex i) { return std::ranges::binary_search(around, images_[i]); };
    if (around.size() < step.degree || !std::ranges::all_of(step.neighbours, is_joined))
      return false;
    if (!pattern_.induced) return true;
    ticker_.tick(around.size());
    const size_t joined = std::ranges::count_if(around, [&](Vertex u) { return used_[u] != 0; });
    return joined == step.neighbours.size();
  }

  const Pattern& pattern_;
  const Adjacency& host_;
  Ticker& ticker_;
  std::vector<Vertex> images_, everyone_;
  std::vector<uint8_t> used_;
};

}  // namespace quod
