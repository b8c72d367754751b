// Every search takes the seconds and the steps that it may use first, and returns the steps that
// it took with its result, which is None if they did not suffice.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "debts/arcs.hpp"
#include "debts/cover.hpp"
#include "debts/greedy.hpp"
#include "debts/peel.hpp"
#include "debts/simplex.hpp"
#include "debts/table.hpp"

using namespace quod;
using namespace quod::debts;

namespace {

using Amounts = std::vector<Amount>;
using Integers = std::vector<int>;
using Groups = std::vector<Group>;
using Halved = std::vector<std::pair<int64_t, uint64_t>>;  // Wide amounts: high and low words

template <class Task>
auto within(double seconds, uint64_t allowance, Task task) {
  return without_gil(seconds, [&](Stop& stop) {
    Work work(stop, allowance);
    std::optional<decltype(task(work))> result;
    try {
      result = task(work);
    } catch (const Exhausted&) {
    }
    return std::pair(work.spent(), std::move(result));
  });
}

std::vector<Wide> widen(const Halved& amounts) {
  std::vector<Wide> wide;
  for (auto [high, low] : amounts) wide.push_back(Wide{high} << 64 | low);
  return wide;
}

}  // namespace

NB_MODULE(debts, module) {
  module.def("pack_by_table", [](double seconds, uint64_t steps, Halved amounts, Integers counts) {
    return within(seconds, steps, [&](Work& work) {
      const Packings packings = pack_by_table(widen(amounts), counts, work);
      return std::tuple(packings.most, packings.without, packings.fullest, packings.chain);
    });
  });

  module.def("light_groups", [](double seconds, uint64_t steps, Amounts amounts, Integers counts,
                                Amounts weights, int64_t limit, size_t most, bool all) {
    return within(seconds, steps, [&](Work& work) {
      const Crowd crowd(amounts, counts, weights);
      Groups groups;
      for (const Weighed& group : (all ? all_groups : lightest_groups)(crowd, limit, most, work)) {
        groups.push_back(crowd.members(group.part));
      }
      return groups;
    });
  });

  module.def("split_into", [](double seconds, uint64_t steps, Amounts amounts, Integers counts,
                              Amounts weights, int groups, int64_t unit, size_t most) {
    return within(seconds, steps, [&](Work& work) {
      return split_into(Crowd(amounts, counts, weights), groups, unit, most, work);
    });
  });

  module.def("peel", [](double seconds, uint64_t steps, Amounts amounts, int size, size_t each) {
    return within(seconds, steps, [&](Work& work) {
      Groups found;
      try {
        size == 3 ? peel_triples(amounts, each, found, work)
                  : peel_groups(amounts, size, found, work);
      } catch (const Exhausted&) {
      } catch (const OutOfTime&) {
      }
      return found;
    });
  });

  module.def("pay_along", [](double seconds, uint64_t steps, Halved balances, Integers debtors,
                             Integers creditors, Halved limits, int most, int forced, int groups) {
    return within(seconds, steps, [&](Work& work) {
      const Arcs arcs{widen(balances), debtors, creditors, widen(limits)};
      Halved paid;
      if (const auto solution = pay_along(arcs, most, forced, groups, work)) {
        for (Wide amount : *solution) paid.emplace_back(amount >> 64, amount);
      }
      return paid;
    });
  });

  module.def("greedy_length", &greedy_length, nb::call_guard<nb::gil_scoped_release>());

  nb::class_<Simplex>(module, "Simplex")
      .def(nb::init<const Integers&>())
      .def("solve",
           [](Simplex& simplex, double seconds, uint64_t steps, Groups more) {
             return within(seconds, steps, [&](Work& work) {
               simplex.solve(more, work);
               return simplex.prices();
             });
           })
      .def("used", &Simplex::used);
}
