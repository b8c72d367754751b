// Testing, listing and realising degree sequences, each in linear time.
#pragma once

#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "common/edge.hpp"
#include "common/stop.hpp"

namespace quod::degrees {

using Degree = uint32_t;

// k, the sum of the k largest degrees, and the most that Erdős and Gallai allow it to be.
using Violation = std::tuple<uint64_t, uint64_t, uint64_t>;

struct Survey {
  uint64_t sum = 0;
  size_t zeros = 0;
  std::optional<Violation> violation;  // the first
};

// For fewer than 2³¹ degrees in any order.
Survey survey(std::span<const Degree> degrees);

// Fills `edges`, sorted and with u < v, with a graph that has these graphical degrees. It is
// connected if any such graph is.
void realize(std::span<const Degree> degrees, std::span<Edge> edges, Stop& stop);

// Tries `attempts` random swaps of ab, cd for ad, cb, each kept if the graph stays simple.
void swap_edges(std::span<Edge> edges, uint64_t attempts, uint64_t seed, Stop& stop);

// The graphical sequences among the non-increasing ones from `sequence` downwards, in lexicographic
// order, with no degree below `least` and no first degree below `least_first`. Stops after `count`,
// leaving `sequence` at the next candidate, or empty if there is none.
std::vector<Degree> list_from(std::vector<Degree>& sequence, Degree least, Degree least_first,
                              size_t count, Stop& stop);

}  // namespace quod::degrees
