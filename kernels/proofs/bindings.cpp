#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "proofs/trim.hpp"

using namespace quod;

NB_MODULE(proofs, module) {
  module.def("trim", [](uint32_t variables, const nb::bytes& formula, const nb::bytes& log,
                        double seconds) {
    const auto literals = view_as<int32_t>(formula);
    const std::string_view lines(log.c_str(), log.size());
    const auto proof = without_gil(
        seconds, [&](Stop& stop) { return proofs::trim(variables, literals, lines, stop); });
    return nb::make_tuple(proof.axioms, to_bytes(proof.lemmas));
  });
}
