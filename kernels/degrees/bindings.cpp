#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "degrees/sequences.hpp"
#include "degrees/walks.hpp"

using namespace quod;
using namespace quod::degrees;

namespace {

// A list or tuple of plain 32-bit ints as bytes; None if anything else is in it.
nb::object pack(nb::handle values) {
  if (!PyList_Check(values.ptr()) && !PyTuple_Check(values.ptr())) return nb::none();
  const Py_ssize_t count = PySequence_Fast_GET_SIZE(values.ptr());
  nb::bytes packed(static_cast<const void*>(nullptr), count * sizeof(Degree));
  auto* out = reinterpret_cast<Degree*>(PyBytes_AS_STRING(packed.ptr()));
  PyObject** items = PySequence_Fast_ITEMS(values.ptr());
  for (Py_ssize_t i = 0; i < count; ++i) {
    if (!PyLong_CheckExact(items[i])) return nb::none();
    int overflow;
    const long long value = PyLong_AsLongLongAndOverflow(items[i], &overflow);
    if (value < 0 || value > UINT32_MAX) return nb::none();
    out[i] = Degree(value);
  }
  return packed;
}

}  // namespace

NB_MODULE(degrees, module) {
  module.def("pack", pack);
  module.def("survey", [](const nb::bytes& packed) {
    const auto degrees = view_as<Degree>(packed);
    const Survey found = without_gil(Stop::kNever, [&](Stop&) { return survey(degrees); });
    return nb::make_tuple(found.sum, found.zeros, found.violation);
  });
  module.def("realize", [](const nb::bytes& packed, uint64_t swaps, uint64_t seed, double seconds) {
    const auto degrees = view_as<Degree>(packed);
    return to_bytes(without_gil(seconds, [&](Stop& stop) {
      auto edges = realize(degrees, stop);
      if (swaps) swap_edges(edges, swaps, seed, stop);
      return edges;
    }));
  });
  module.def("list_from",
             [](std::vector<Degree> sequence, Degree least, Degree first, size_t count) {
               const auto found = without_gil(Stop::kNever, [&](Stop& stop) {
                 return list_from(sequence, least, first, count, stop);
               });
               return nb::make_tuple(to_bytes(found), sequence);
             });
  module.def("walk_cells", [](int steps) {
    return without_gil(Stop::kNever, [&](Stop& stop) {
      const WalkPlan plan(steps, stop);
      std::vector<size_t> cells;
      for (int left = 0; left <= steps; ++left) cells.push_back(plan.cells(left));
      return cells;
    });
  });
  module.def("count_walks", [](int steps, Residue modulus, bool by_largest, double seconds) {
    const WalkCounts counts = without_gil(seconds, [&](Stop& stop) {
      return count_walks(WalkPlan(steps, stop), modulus, by_largest, stop);
    });
    return nb::make_tuple(counts.graphical, counts.at_most);
  });
}
