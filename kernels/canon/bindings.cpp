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

std::optional<nb::bytes> canonical_lines(const nb::bytes& lines, double seconds) {
  std::string_view rest(lines.c_str(), lines.size());
  if (!graph6::is_plain(rest)) return std::nullopt;
  std::string text;
  text.reserve(rest.size());
  without_gil(seconds, [&](Stop& stop) {
    Ticker ticker(stop);
    Labeller labeller(ticker);
    for (; !rest.empty(); ticker.tick(16))
      graph6::append(labeller.canonical(graph6::take(rest)), text);
  });
  return nb::bytes(text.data(), text.size());
}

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
  module.def("find_subgraph", find_subgraph);
}
