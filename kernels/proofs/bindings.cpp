#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "proofs/learning.hpp"
#include "proofs/trim.hpp"

using namespace quod;

NB_MODULE(proofs, module) {
  module.def(
      "decide", [](uint32_t variables, const nb::bytes& formula, uint64_t steps, double seconds) {
        const auto literals = view_as<int32_t>(formula);
        const auto [satisfiable, true_variables, log] = without_gil(
            seconds, [&](Stop& stop) { return proofs::decide(variables, literals, steps, stop); });
        return nb::make_tuple(satisfiable, true_variables, nb::bytes(log.data(), log.size()));
      });
  module.def("trim", [](uint32_t variables, const nb::bytes& formula, const nb::bytes& log,
                        double seconds) {
    const auto literals = view_as<int32_t>(formula);
    const std::string_view lines(log.c_str(), log.size());
    const auto proof = without_gil(
        seconds, [&](Stop& stop) { return proofs::trim(variables, literals, lines, stop); });
    return nb::make_tuple(proof.axioms, to_bytes(proof.lemmas));
  });
}
