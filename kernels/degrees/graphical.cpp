// The Erdős–Gallai test. With w(k) the number of degrees that are at least k, inequality k says
// that d(1) + … + d(k) ≤ (w(1) − 1) + … + (w(k) − 1), and it can only fail first while d(k) ≥ k.
#include <algorithm>
#include <numeric>

#include "degrees/sequences.hpp"

namespace quod::degrees {
namespace {

// The first k whose inequality fails, or 0.
size_t first_violation(std::span<const Degree> sorted) {
  size_t at_least = sorted.size();
  int64_t spare = 0;
  for (size_t k = 1; k <= sorted.size() && sorted[k - 1] >= k; ++k) {
    while (sorted[at_least - 1] < k) --at_least;
    spare += int64_t(at_least) - 1 - sorted[k - 1];
    if (spare < 0) return k;
  }
  return 0;
}

}  // namespace

Survey survey(std::span<const Degree> degrees) {
  Survey result;
  Degree largest = 0;
  for (const Degree degree : degrees) {
    result.sum += degree;
    result.zeros += degree == 0;
    largest = std::max(largest, degree);
  }
  if (largest == 0) return result;
  uint64_t at_least = degrees.size() - result.zeros;
  if (largest >= at_least) {
    result.violation = {1, largest, at_least - 1};
    return result;
  }
  std::vector<uint32_t> times(size_t(largest) + 1);
  for (const Degree degree : degrees) ++times[degree];
  uint64_t k = 0, demand = 0, capacity = 0;
  for (Degree degree = largest; degree > k; --degree) {
    for (uint32_t left = times[degree]; left && degree > k; --left) {
      demand += degree;
      capacity += at_least - 1;
      at_least -= times[++k];
      if (demand > capacity) {
        result.violation = {k, demand, capacity};
        return result;
      }
    }
  }
  return result;
}

std::vector<Degree> list_from(std::vector<Degree>& sequence, Degree least, Degree least_first,
                              size_t count, Stop& stop) {
  Ticker ticker(stop);
  std::vector<Degree> found;
  const size_t n = sequence.size();
  while (!sequence.empty() && found.size() < count * n) {
    size_t kept = n;
    if (const size_t k = first_violation(sequence)) {
      // If the head lies before the last run, smaller degrees in that run cannot help it.
      while (kept > k && sequence[kept - 1] == sequence.back()) --kept;
      if (sequence[kept - 1] == sequence.back()) kept = n;
    } else if (std::reduce(sequence.begin(), sequence.end()) % 2 == 0) {
      found.insert(found.end(), sequence.begin(), sequence.end());
    }
    while (kept && sequence[kept - 1] <= (kept == 1 ? least_first : least)) --kept;
    if (kept == 0) {
      sequence.clear();
    } else {
      std::fill(sequence.begin() + kept - 1, sequence.end(), sequence[kept - 1] - 1);
    }
    ticker.tick(n);
  }
  return found;
}

}  // namespace quod::degrees
