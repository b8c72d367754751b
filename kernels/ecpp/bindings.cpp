#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstring>

#include "common/python.hpp"
#include "ecpp/powers.hpp"
#include "ecpp/quadratic.hpp"

using namespace quod;
using namespace quod::ecpp;

namespace {

using PowerArguments = std::tuple<int32_t, nb::bytes, nb::bytes, nb::bytes>;

std::string_view view(const nb::bytes& data) { return {data.c_str(), data.size()}; }

Natural natural(const nb::bytes& data, size_t limbs) {
  Natural number(limbs);
  std::memcpy(number.data(), data.data(), data.size());
  return number;
}

}  // namespace

NB_MODULE(ecpp, module) {
  module.def("lane_count", lane_count);
  module.def("montgomery_powers", [](const std::vector<PowerArguments>& arguments, unsigned width,
                                     unsigned limbs, double seconds) {
    std::vector<Power> powers;
    for (const auto& [base, exponent, modulus, one] : arguments) {
      powers.push_back({base, view(exponent), view(modulus), view(one)});
    }
    const auto work = [&](Stop& stop) { return montgomery_powers(powers, width, limbs, stop); };
    nb::list results;
    for (const auto& result : without_gil(seconds, work)) results.append(to_bytes(result));
    return results;
  });
  // It takes microseconds, less than handing over the GIL would.
  module.def("descend", [](const nb::bytes& larger, const nb::bytes& smaller, size_t bits) {
    const size_t limbs = std::max(larger.size(), smaller.size()) / 8 + 1;
    Natural a = natural(larger, limbs), b = natural(smaller, limbs);
    descend(a, b, bits);
    return nb::make_tuple(to_bytes(a), to_bytes(b));
  });
  module.def("class_numbers", [](uint32_t limit, double seconds) {
    return to_bytes(without_gil(seconds, [&](Stop& stop) { return class_numbers(limit, stop); }));
  });
}
