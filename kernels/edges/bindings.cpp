#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "edges/simplify.hpp"

using namespace quod;

NB_MODULE(edges, module) {
  module.def("simplify", [](Vertex order, const nb::bytes& ends) {
    const auto edges = view_as<Edge>(ends);
    const auto simple = without_gil(Stop::kNever, [&](Stop&) { return simplify(order, edges); });
    return nb::make_tuple(to_bytes(simple.edges), simple.loops);
  });
}
