#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "generate/walk.hpp"

using namespace quod;
using namespace nb::literals;

namespace {

using Obstruction = std::pair<std::vector<Word>, bool>;  // Rows, and whether it must be induced.

struct Plan {
  Family family;
  Lookahead lookahead;
};

Plan make_plan(int order, int min_size, int max_size, int min_degree, int max_degree,
               int connectivity, int girth, bool square_free, bool bipartite,
               const std::vector<Obstruction>& forbidden) {
  if (order < 1 || order > kSmallOrder || min_size < 0) throw std::invalid_argument("bad bounds");
  return without_gil(Stop::kNever, [&](Stop& stop) {
    Ticker ticker(stop);
    Family family{order,        min_size, max_size,    min_degree, max_degree,
                  connectivity, girth,    square_free, bipartite,  {}};
    for (const auto& [rows, induced] : forbidden) {
      if (rows.size() > size_t(order)) continue;
      SmallGraph graph;
      for (Word row : rows) graph.add_vertex(row & graph.vertices());
      family.forbid(graph, induced, ticker);
    }
    return Plan{family, Lookahead(family, ticker)};
  });
}

std::string_view text_of(const nb::bytes& data) { return {data.c_str(), data.size()}; }
nb::bytes bytes_of(std::string_view text) { return nb::bytes(text.data(), text.size()); }

nb::tuple walk_plan(const Plan& plan, const nb::bytes& seeds, int order, double seconds,
                    const nb::bytes& cursor, std::pair<uint64_t, uint64_t> part, bool write,
                    uint64_t max_graphs, uint64_t max_steps, std::optional<nb::callable> keep) {
  if (order < 1 || order > plan.family.order) throw std::invalid_argument("bad order");
  WalkRequest request{text_of(seeds), text_of(cursor), order,     part.first, part.second,
                      write,          max_graphs,      max_steps, nullptr};
  if (keep) {
    request.keep = [&](const SmallGraph& graph) {
      nb::gil_scoped_acquire gil;
      return nb::cast<bool>((*keep)(graph.order, to_bytes(graph.edges())));
    };
  }
  const WalkResult result = without_gil(
      seconds, [&](Stop& stop) { return walk(plan.family, plan.lookahead, request, stop); });
  nb::dict counts;
  for (size_t size = 0; size < result.counts.size(); ++size) {
    if (result.counts[size]) counts[nb::int_(size)] = result.counts[size];
  }
  return nb::make_tuple(counts, bytes_of(result.lines), result.seeds_finished,
                        bytes_of(result.cursor));
}

}  // namespace

NB_MODULE(generate, module) {
  nb::class_<Plan>(module, "Plan")
      .def("walk", walk_plan, "seeds"_a, "order"_a, "seconds"_a, "cursor"_a = nb::bytes(""),
           "part"_a = std::pair(0, 1), "write"_a = false, "max_graphs"_a = UINT64_MAX,
           "max_steps"_a = UINT64_MAX, "keep"_a = nb::none());
  module.def("make_plan", make_plan);
  module.def("line_of", [](Vertex order, const nb::bytes& edges) {
    std::string line;
    graph6::append(SmallGraph::from_edges(order, view_as<Edge>(edges)), line);
    return bytes_of(line);
  });
  module.def("edges_of", [](const nb::bytes& line) {
    std::string_view text = text_of(line);
    return to_bytes(graph6::take(text).edges());
  });
}
