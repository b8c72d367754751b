#include "coloring/heuristics.hpp"

#include <algorithm>
#include <queue>
#include <random>
#include <tuple>
#include <utility>

namespace quod::coloring {
namespace {

class TabuSearch {
 public:
  TabuSearch(const Adjacency& graph, Vertex k, Colors colors, uint64_t seed)
      : graph_(graph),
        k_(k),
        colors_(std::move(colors)),
        clashes_(size_t{graph.order()} * k),
        banned_until_(clashes_.size()),
        place_(graph.order(), kNone),
        random_(seed) {
    for (Vertex v = 0; v < graph.order(); ++v) {
      if (colors_[v] < k) announce(v);
    }
    for (Vertex v = 0; v < graph.order(); ++v) {
      if (colors_[v] < k) continue;
      colors_[v] = std::min_element(&clashes(v, 0), &clashes(v, 0) + k) - &clashes(v, 0);
      announce(v);
    }
    for (Vertex v = 0; v < graph.order(); ++v) total_ += clashes(v, colors_[v]), review(v);
    best_ = total_ /= 2;
  }

  std::optional<Colors> run(uint64_t steps, Stop& stop) {
    for (Ticker ticker(stop); total_ > 0; ++round_) {
      if (ticker.steps() > steps) return std::nullopt;
      ticker.tick(20 + clashing_.size() * k_);
      const auto [v, color] = best_move();
      if (v != kNone) move(v, color), ticker.tick(2 * graph_.degree(v));
    }
    return colors_;
  }

 private:
  int32_t& clashes(Vertex v, Vertex color) { return clashes_[size_t{v} * k_ + color]; }

  void announce(Vertex v) {
    for (const Vertex u : graph_.neighbours(v)) ++clashes(u, colors_[v]);
  }

  // Keeps v in the list of clashing vertices exactly while it clashes.
  void review(Vertex v) {
    const bool clashing = clashes(v, colors_[v]) > 0;
    if (clashing && place_[v] == kNone) {
      place_[v] = clashing_.size();
      clashing_.push_back(v);
    } else if (!clashing && place_[v] != kNone) {
      place_[clashing_[place_[v]] = clashing_.back()] = place_[v];
      clashing_.pop_back();
      place_[v] = kNone;
    }
  }

  std::pair<Vertex, Vertex> best_move() {
    int64_t least = INT32_MAX;
    moves_.clear();
    for (const Vertex v : clashing_) {
      const int32_t* row = &clashes(v, 0);
      const int32_t now = row[colors_[v]];
      for (Vertex color = 0; color < k_; ++color) {
        const int64_t change = row[color] - now;
        if (change > least || color == colors_[v]) continue;
        if (banned_until_[size_t{v} * k_ + color] > round_ && total_ + change >= best_) continue;
        if (change < least) least = change, moves_.clear();
        moves_.emplace_back(v, color);
      }
    }
    return moves_.empty() ? std::pair(kNone, kNone) : moves_[random_() % moves_.size()];
  }

  void move(Vertex v, Vertex color) {
    const Vertex old = colors_[v];
    total_ += clashes(v, color) - clashes(v, old);
    best_ = std::min(best_, total_);
    colors_[v] = color;
    for (const Vertex u : graph_.neighbours(v)) {
      --clashes(u, old), ++clashes(u, color);
      if (colors_[u] == old || colors_[u] == color) review(u);
    }
    review(v);
    // Galinier and Hao's tenure, stretched now and then to leave a plateau.
    const uint64_t spread = round_ / 4096 % 4 == 3 ? 100 : 10;
    banned_until_[size_t{v} * k_ + old] =
        round_ + 1 + random_() % spread + clashing_.size() * 3 / 5;
  }

  const Adjacency& graph_;
  const Vertex k_;
  Colors colors_;
  std::vector<int32_t> clashes_;  // for each vertex and colour, its neighbours of that colour
  std::vector<uint64_t> banned_until_;
  std::vector<Vertex> clashing_, place_;
  std::vector<std::pair<Vertex, Vertex>> moves_;
  int64_t total_ = 0, best_ = 0;
  uint64_t round_ = 0;
  std::mt19937_64 random_;
};

void check_length(const Adjacency& graph, const Colors& colors) {
  if (colors.size() != graph.order()) throw std::invalid_argument("a vertex has no colour entry");
}

}  // namespace

Colors complete_greedily(const Adjacency& graph, Colors colors) {
  check_length(graph, colors);
  std::vector<Vertex> taken_for(size_t{graph.order()} + 1, kNone);
  for (size_t i = graph.order(); i-- > 0;) {
    const Vertex v = graph.removal_order()[i];
    if (colors[v] != kNone) continue;
    for (const Vertex u : graph.neighbours(v)) {
      if (colors[u] < graph.order()) taken_for[colors[u]] = v;
    }
    for (colors[v] = 0; taken_for[colors[v]] == v;) ++colors[v];
  }
  return colors;
}

Colors dsatur(const Adjacency& graph, Stop& stop) {
  Ticker ticker(stop);
  Colors colors(graph.order(), kNone);
  std::vector<Vertex> saturation(graph.order());
  // A vertex never takes a colour above its degree, so only those are told apart.
  std::vector<uint8_t> seen(2 * graph.size() + graph.order());
  const auto seen_by = [&](Vertex v) { return seen.data() + graph.start(v) + v; };
  std::priority_queue<std::tuple<Vertex, Vertex, Vertex>> queue;
  for (Vertex v = 0; v < graph.order(); ++v) queue.emplace(0, graph.degree(v), v);
  while (!queue.empty()) {
    const Vertex v = std::get<2>(queue.top());
    queue.pop();
    ticker.tick(10);
    if (colors[v] != kNone) continue;
    const Vertex color = std::find(seen_by(v), seen_by(v) + graph.degree(v), 0) - seen_by(v);
    colors[v] = color;
    for (const Vertex u : graph.neighbours(v)) {
      if (colors[u] != kNone) continue;
      if (color <= graph.degree(u) && std::exchange(seen_by(u)[color], 1)) continue;
      queue.emplace(++saturation[u], graph.degree(u), u);
    }
  }
  return colors;
}

std::optional<Colors> tabu_search(const Adjacency& graph, Vertex k, Colors colors, uint64_t steps,
                                  uint64_t seed, Stop& stop) {
  check_length(graph, colors);
  if (k == 0) return std::nullopt;
  return TabuSearch(graph, k, std::move(colors), seed).run(steps, stop);
}

}  // namespace quod::coloring
