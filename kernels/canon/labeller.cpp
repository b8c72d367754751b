// Takes a graph apart before searching, because a search through many similar parts multiplies
// their difficulties where it could add them.
//
// After refinement, complementing the edges between two cells changes no automorphism. Doing so
// wherever over half are present lets unions, joins, cones, twins and most trees fall into
// components, which are labelled one by one and then sorted.
#include "canon/labeller.hpp"

#include <tuple>

#include "canon/large_partition.hpp"

namespace quod {
namespace {

struct Part {
  std::vector<Vertex> vertices;  // In canonical order.
  std::vector<Vertex> colours;
  std::vector<uint64_t> edges;

  auto form() const { return std::tie(colours, edges); }
};

Adjacency thinned(const Adjacency& graph, const LargePartition& partition, Ticker& ticker) {
  Adjacency thin(graph.size());
  std::vector<Vertex> in_cell(graph.size());
  std::vector<uint8_t> adjacent(graph.size());
  for (Vertex u = 0; u < graph.size(); ++u) {
    ticker.tick(graph[u].size());
    for (Vertex v : graph[u]) ++in_cell[partition.cell_of(v)], adjacent[v] = true;
    for (Vertex v : graph[u]) {
      const Vertex start = partition.cell_of(v);
      const auto cell = partition.cell(start);
      if (in_cell[start] == 0) continue;  // Complemented already.
      if (2 * in_cell[start] <= cell.size() - (start == partition.cell_of(u))) {
        thin[u].push_back(v);
        continue;
      }
      in_cell[start] = 0;
      for (Vertex w : cell) {
        if (w != u && !adjacent[w]) thin[u].push_back(w);
      }
    }
    for (Vertex v : graph[u]) in_cell[partition.cell_of(v)] = 0, adjacent[v] = false;
  }
  return thin;
}

std::vector<std::vector<Vertex>> components_of(const Adjacency& graph) {
  std::vector<std::vector<Vertex>> components;
  std::vector<uint8_t> seen(graph.size());
  for (Vertex root = 0; root < graph.size(); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    auto& members = components.emplace_back(1, root);
    for (size_t i = 0; i < members.size(); ++i) {
      for (Vertex v : graph[members[i]]) {
        if (!seen[v]) seen[v] = true, members.push_back(v);
      }
    }
  }
  return components;
}

void add_generator(Symmetry& symmetry, std::span<const Move> moves) {
  symmetry.generators.add(moves);
  symmetry.orbits.join(moves);
}

// Adds the swaps of equal neighbours among the sorted parts, and the factorials that they generate.
void add_swaps(Symmetry& symmetry, std::span<const Part> parts) {
  for (size_t i = 1, copies = 1; i < parts.size(); ++i) {
    copies = parts[i].form() == parts[i - 1].form() ? copies + 1 : 1;
    if (copies == 1) continue;
    std::vector<Move> moves;
    for (size_t j = 0; j < parts[i].vertices.size(); ++j) {
      const Vertex u = parts[i - 1].vertices[j], v = parts[i].vertices[j];
      moves.push_back({u, v}), moves.push_back({v, u});
    }
    add_generator(symmetry, moves);
    symmetry.factors.push_back(copies);
  }
}

}  // namespace

Symmetry Labeller::label(const Adjacency& graph, std::span<const Vertex> colours) {
  if (graph.size() <= kSearchAtOnce) return label_in_words(graph, colours);
  LargePartition partition(graph, colours, ticker_);
  if (partition.discrete()) return LabelSearch(partition, ticker_).run();
  const Adjacency thin = thinned(graph, partition, ticker_);
  std::vector<Vertex> cells(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) cells[v] = partition.cell_of(v);
  auto components = components_of(thin);
  if (components.size() > 1) return label_by_parts(thin, cells, std::move(components));
  if (graph.size() <= kSmallOrder) return label_in_words(thin, cells);
  LargePartition thin_partition(thin, cells, ticker_);
  return LabelSearch(thin_partition, ticker_).run();
}

SmallGraph Labeller::canonical(const SmallGraph& graph) {
  if (graph.order <= kSearchAtOnce) return small_.canonical(graph);
  const std::vector<Vertex> colours(graph.order);
  return graph.relabelled(label(adjacency_of(graph.order, graph.edges()), colours).labelling);
}

Symmetry Labeller::label_in_words(const Adjacency& graph, std::span<const Vertex> colours) {
  SmallGraph small{static_cast<int>(graph.size())};
  PerVertex<Word> cells{};
  for (int u = 0; u < small.order; ++u) {
    for (Vertex v : graph[u]) small.rows[u] |= bit(v);
    cells[std::ranges::count_if(colours, [&](Vertex c) { return c < colours[u]; })] |= bit(u);
  }
  return small_.label(small, cells);
}

// Here a vertex's colour is the first position of its cell.
Symmetry Labeller::label_by_parts(const Adjacency& graph, std::span<const Vertex> colours,
                                  std::vector<std::vector<Vertex>> components) {
  Symmetry whole;
  whole.reset(graph.size());
  std::vector<Part> parts;
  std::vector<Vertex> local(graph.size());
  for (const auto& members : components) {
    Adjacency piece(members.size());
    std::vector<Vertex> piece_colours;
    for (Vertex i = 0; i < members.size(); ++i) local[members[i]] = i;
    for (Vertex u : members) {
      piece_colours.push_back(colours[u]);
      for (Vertex v : graph[u]) piece[local[u]].push_back(local[v]);
    }
    const Symmetry own = label(piece, piece_colours);
    for (size_t i = 0; i < own.generators.size(); ++i) {
      std::vector<Move> moves;
      for (const auto [from, to] : own.generators[i]) moves.push_back({members[from], members[to]});
      add_generator(whole, moves);
    }
    whole.factors.insert(whole.factors.end(), own.factors.begin(), own.factors.end());
    Part& part = parts.emplace_back();
    for (Vertex v : own.labelling) {
      part.vertices.push_back(members[v]), part.colours.push_back(piece_colours[v]);
    }
    part.edges = relabelled_edges(piece, own.labelling);
  }
  std::ranges::sort(parts, {}, &Part::form);
  add_swaps(whole, parts);
  std::vector<Vertex> filled(graph.size());
  for (const Part& part : parts) {
    for (Vertex v : part.vertices) whole.labelling[colours[v] + filled[colours[v]]++] = v;
  }
  return whole;
}

}  // namespace quod
