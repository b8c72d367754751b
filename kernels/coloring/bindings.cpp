#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "coloring/clique.hpp"
#include "coloring/heuristics.hpp"
#include "coloring/parity.hpp"
#include "common/python.hpp"

using namespace quod;
using namespace quod::coloring;

NB_MODULE(coloring, module) {
  module.attr("NONE") = kNone;
  nb::class_<Adjacency>(module, "Adjacency")
      .def("__init__",
           [](Adjacency* self, Vertex order, const nb::bytes& packed) {
             const auto edges = view_as<Edge>(packed);
             without_gil(Stop::kNever, [&](Stop&) { new (self) Adjacency(order, edges); });
           })
      .def("core",
           [](const Adjacency& graph, Vertex k) {
             const auto [kept, edges] =
                 without_gil(Stop::kNever, [&](Stop&) { return graph.core(k); });
             return nb::make_tuple(kept, to_bytes(edges));
           })
      .def("complete_greedily", complete_greedily)
      .def("dsatur",
           [](const Adjacency& graph, double seconds) {
             return without_gil(seconds, [&](Stop& stop) { return dsatur(graph, stop); });
           })
      .def("tabu_search",
           [](const Adjacency& graph, Vertex k, const Colors& start, uint64_t steps, uint64_t seed,
              double seconds) {
             return without_gil(seconds, [&](Stop& stop) {
               return tabu_search(graph, k, start, steps, seed, stop);
             });
           })
      .def("find_clique",
           [](const Adjacency& graph, size_t beat, size_t enough, uint64_t steps, double seconds) {
             const auto outcome = without_gil(seconds, [&](Stop& stop) {
               return find_clique(graph, beat, enough, steps, stop);
             });
             return nb::make_tuple(outcome.clique, outcome.exhausted);
           })
      .def("find_parity_clash",
           [](const Adjacency& graph, Vertex root, uint64_t steps, double seconds) {
             const auto outcome = without_gil(
                 seconds, [&](Stop& stop) { return find_parity_clash(graph, root, steps, stop); });
             return nb::make_tuple(outcome.paths, outcome.exhausted);
           });
}
