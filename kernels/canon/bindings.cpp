#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "canon/labeller.hpp"
#include "canon/pattern.hpp"
#include "common/python.hpp"

using namespace quod;

namespace {

Symmetry symmetry_of(Vertex order, std::span<const Edge> edges, std::vector<Vertex> colours,
                     Stop& stop) {
  Ticker ticker(stop);
  colours.resize(order);
  return Labeller(ticker).label(adjacency_of(order, edges), colours);
}

nb::tuple canonical_form(Vertex order, const nb::bytes& packed, const std::vector<Vertex>& colours,
                         double seconds) {
  const auto edges = view_as<Edge>(packed);
  std::vector<Edge> form;
  const auto labelling = without_gil(seconds, [&](Stop& stop) {
    const auto labelling = symmetry_of(order, edges, colours, stop).labelling;
    for (uint64_t edge : relabelled_edges(adjacency_of(order, edges), labelling)) {
      form.push_back({Vertex(edge >> 32), Vertex(edge)});
    }
    return labelling;
  });
  return nb::make_tuple(labelling, to_bytes(form));
}

nb::tuple automorphisms(Vertex order, const nb::bytes& packed, const std::vector<Vertex>& colours,
                        double seconds) {
  const auto edges = view_as<Edge>(packed);
  Symmetry symmetry =
      without_gil(seconds, [&](Stop& stop) { return symmetry_of(order, edges, colours, stop); });
  nb::list generators, orbits;
  for (size_t i = 0; i < symmetry.generators.size(); ++i) {
    nb::dict moves;
    for (const auto [from, to] : symmetry.generators[i]) moves[nb::int_(from)] = to;
    generators.append(moves);
  }
  for (Vertex v = 0; v < order; ++v) orbits.append(symmetry.orbits.least(v));
  return nb::make_tuple(generators, orbits, symmetry.factors);
}

nb::bytes canonical_lines(const nb::bytes& lines, double seconds) {
  std::string_view rest(lines.c_str(), lines.size());
  std::string text;
  without_gil(seconds, [&](Stop& stop) {
    Ticker ticker(stop);
    Labeller labeller(ticker);
    for (; !rest.empty(); ticker.tick(16))
      graph6::append(labeller.canonical(graph6::take(rest)), text);
  });
  return nb::bytes(text.data(), text.size());
}

// For streams of small graphs, where setting up a labeller for each would cost more than using it.
class LineLabeller {
 public:
  // Nothing, unless the line is exactly the graph6 of a graph too small to take long.
  std::optional<nb::bytes> canonical(const nb::bytes& line) {
    const int order = line.size() ? line.c_str()[0] - 63 : -1;
    if (order < 0 || order > Labeller::kSearchAtOnce) return std::nullopt;
    if (line.size() + 1 != size_t(graph6::line_length(order))) return std::nullopt;
    std::string_view text(line.c_str(), line.size() + 1);  // The closing zero stands for a newline.
    const SmallGraph graph = graph6::take(text);
    char written[graph6::line_length(kSmallOrder)];
    graph6::write(graph, order, written);
    if (!std::equal(written, written + line.size(), line.c_str())) return std::nullopt;
    graph6::write(labeller_.canonical(graph), order, written);
    return nb::bytes(written, line.size() + 1);
  }

 private:
  Stop never_;
  Ticker ticker_{never_};
  Labeller labeller_{ticker_};
};

std::optional<std::vector<Vertex>> find_subgraph(Vertex host_order, const nb::bytes& host_packed,
                                                 Vertex order, const nb::bytes& packed,
                                                 bool induced, double seconds) {
  const auto host_edges = view_as<Edge>(host_packed), edges = view_as<Edge>(packed);
  return without_gil(seconds, [&](Stop& stop) {
    Ticker ticker(stop);
    const Pattern pattern(adjacency_of(order, edges), induced, std::nullopt, ticker);
    std::optional<std::vector<Vertex>> embedding;
    const auto read = [&](const auto& matcher) {
      embedding.emplace(order);
      for (Vertex i = 0; i < order; ++i) (*embedding)[pattern.steps[i].vertex] = matcher.image(i);
    };
    if (host_order <= kSmallOrder) {
      const auto host = SmallGraph::from_edges(host_order, host_edges);
      if (SmallMatcher matcher(pattern, host, ticker); matcher.find(host.vertices())) read(matcher);
    } else {
      const auto host = adjacency_of(host_order, host_edges);
      if (LargeMatcher matcher(pattern, host, ticker); matcher.find()) read(matcher);
    }
    return embedding;
  });
}

}  // namespace

NB_MODULE(canon, module) {
  module.def("canonical_form", canonical_form);
  module.def("automorphisms", automorphisms);
  module.def("canonical_lines", canonical_lines);
  nb::class_<LineLabeller>(module, "LineLabeller")
      .def(nb::init<>())
      .def("canonical", &LineLabeller::canonical);
  module.def("find_subgraph", find_subgraph);
}
