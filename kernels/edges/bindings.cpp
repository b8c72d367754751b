#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "edges/parse.hpp"
#include "edges/simplify.hpp"

using namespace quod;

namespace {

template <auto parse>
nb::bytes parse_bits(const nb::bytes& data, Vertex order) {
  const std::string_view bits(data.c_str(), data.size());
  return to_bytes(without_gil(Stop::kNever, [&](Stop& stop) { return parse(bits, order, stop); }));
}

}  // namespace

NB_MODULE(edges, module) {
  module.def("simplify", [](Vertex order, const nb::bytes& ends) -> nb::tuple {
    const auto edges = view_as<Edge>(ends);
    if (without_gil(Stop::kNever, [&](Stop&) { return is_simple(order, edges); })) {
      return nb::make_tuple(ends, nb::list());
    }
    const auto simple = without_gil(Stop::kNever, [&](Stop&) { return simplify(order, edges); });
    return nb::make_tuple(to_bytes(simple.edges), simple.loops);
  });
  module.def("parse_dimacs_body", [](const nb::bytes& data, size_t start, Vertex order) {
    const std::string_view text(data.c_str(), data.size());
    const auto body = without_gil(
        Stop::kNever, [&](Stop& stop) { return parse_dimacs_body(text, start, order, stop); });
    return nb::make_tuple(to_bytes(body.edges), body.from_zero, body.end);
  });
  module.def("parse_dimacs_bitmap", parse_bits<parse_dimacs_bitmap>);
  module.def("parse_graph6_bits", parse_bits<parse_graph6_bits>);
}
