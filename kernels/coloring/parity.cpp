#include "coloring/parity.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "coloring/xor_system.hpp"

namespace quod::coloring {
namespace {

// Hands out the vertex with the most neighbours among those handed out, the oldest on a tie. That
// closes short cycles early, so that few unknowns stay free.
class Growth {
 public:
  Growth(const Adjacency& graph, Vertex root) : graph_(graph), count_(graph.order()) {
    buckets_.emplace_back(graph.removal_order().rbegin(), graph.removal_order().rend());
    buckets_[0].push_front(root);
  }

  Vertex next() {
    for (;;) {
      while (buckets_[top_].empty()) --top_;
      const Vertex v = buckets_[top_].front();
      buckets_[top_].pop_front();
      if (count_[v] == kNone) continue;
      count_[v] = kNone;
      for (const Vertex u : graph_.neighbours(v)) {
        if (count_[u] == kNone) continue;
        if (++count_[u] == buckets_.size()) buckets_.emplace_back();
        buckets_[count_[u]].push_back(u);
        top_ = std::max(top_, count_[u]);
      }
      return v;
    }
  }

 private:
  const Adjacency& graph_;
  std::vector<Vertex> count_;
  std::vector<std::deque<Vertex>> buckets_;
  Vertex top_ = 0;
};

// For each vertex, a representative of the vertices that chains of triangles tie it to.
std::vector<Vertex> triangle_classes(const Adjacency& graph, Ticker& ticker) {
  std::vector<Vertex> parent(graph.order()), marked_by(graph.order(), kNone);
  std::iota(parent.begin(), parent.end(), 0);
  const auto find = [&](Vertex v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  for (Vertex v = 0; v < graph.order(); ++v) {
    for (const Vertex u : graph.neighbours(v)) marked_by[u] = v;
    for (const Vertex u : graph.neighbours(v)) {
      if (std::pair(graph.degree(u), u) > std::pair(graph.degree(v), v)) continue;
      if (find(u) == find(v)) continue;
      ticker.tick(graph.degree(u));
      if (std::ranges::any_of(graph.neighbours(u), [&](Vertex w) { return marked_by[w] == v; })) {
        const Vertex kept = find(v);
        parent[find(u)] = kept;
      }
    }
  }
  for (Vertex v = 0; v < graph.order(); ++v) parent[v] = find(v);
  return parent;
}

class ParitySearch {
 public:
  ParitySearch(const Adjacency& graph, Stop& stop)
      : graph_(graph),
        ticker_(stop),
        system_(ticker_),
        class_(triangle_classes(graph, ticker_)),
        present_(graph.order()),
        class_present_(graph.order()),
        links_(2 * graph.size()),
        link_count_(graph.order()),
        first_path_(graph.order()) {}

  ParityOutcome run(Vertex root, uint64_t steps) {
    Growth growth(graph_, root);
    for (Vertex added = 0; added < graph_.order(); ++added) {
      if (ticker_.steps() > steps) return {{}, false};
      if (!add_vertex(growth.next())) return {blamed_paths(), false};
    }
    return {{}, true};
  }

 private:
  using Id = XorSystem::Id;
  struct Link {
    Vertex to;
    Id unknown;
  };
  // The first path from the newest vertex to some end; its middle is kNone for a direct edge.
  struct FirstPath {
    Vertex from = kNone, middle = kNone;
    Id near = 0, far = 0;
  };

  std::span<const Link> links(Vertex v) const {
    return {links_.data() + graph_.start(v), link_count_[v]};
  }
  void link(Vertex v, Link to) { links_[graph_.start(v) + link_count_[v]++] = to; }

  // Every new triangle and 4-cycle passes through v, so paths that start there find them all.
  bool add_vertex(Vertex v) {
    for (const Vertex u : graph_.neighbours(v)) {
      if (present_[u]) link(v, {u, system_.add_variable()}), first_path_[u] = {v};
    }
    // Adding 1 to all edges that leave a class changes no equation, so one of them may be 0.
    if (!class_present_[class_[v]] && link_count_[v] > 0) system_.pin(links(v)[0].unknown);
    present_[v] = class_present_[class_[v]] = 1;
    for (const auto [middle, near] : links(v)) {
      ticker_.tick(1 + link_count_[middle]);
      for (const auto [end, far] : links(middle)) {
        if (!add_path({v, middle, end}, near, far)) return false;
      }
    }
    for (const auto [u, unknown] : links(v)) link(u, {v, unknown});
    return true;
  }

  bool add_path(const Path& path, Id near, Id far) {
    const auto [v, middle, end] = path;
    FirstPath& first = first_path_[end];
    if (first.from != v) {
      first = {v, middle, near, far};
      return true;
    }
    const auto descents = [&](Vertex via) { return (path[0] > via) != (via > path[2]); };
    const auto effect = first.middle == kNone
                            ? system_.add_equation({near, far}, descents(middle))
                            : system_.add_equation({near, far, first.near, first.far},
                                                   descents(middle) != descents(first.middle));
    if (effect != XorSystem::Effect::kRedundant) equations_.emplace_back(path, first.middle);
    return effect != XorSystem::Effect::kContradiction;
  }

  std::vector<Path> blamed_paths() const {
    std::vector<Path> paths;
    for (const Id equation : system_.explanation()) {
      const auto& [path, other_middle] = equations_[equation];
      paths.push_back(path);
      if (other_middle != kNone) paths.push_back({path[0], other_middle, path[2]});
    }
    return paths;
  }

  const Adjacency& graph_;
  Ticker ticker_;
  XorSystem system_;
  const std::vector<Vertex> class_;
  std::vector<uint8_t> present_, class_present_;
  std::vector<Link> links_;
  std::vector<Vertex> link_count_;
  std::vector<FirstPath> first_path_;
  std::vector<std::pair<Path, Vertex>> equations_;
};

}  // namespace

ParityOutcome find_parity_clash(const Adjacency& graph, Vertex root, uint64_t steps, Stop& stop) {
  if (graph.order() == 0) return {{}, true};
  if (root >= graph.order()) root = graph.removal_order().back();
  return ParitySearch(graph, stop).run(root, steps);
}

}  // namespace quod::coloring
