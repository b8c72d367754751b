// Terms are made in batches. A tap that reaches back past the batch is one vector addition for all
// of it; only the few taps that reach into the batch are taken term by term.
#include "recurrences/terms.hpp"

#include <algorithm>
#include <vector>

namespace quod {
namespace {

constexpr size_t kBatch = 16;

struct Tap {
  size_t lag;
  uint64_t weight;
};

}  // namespace

// Unsigned arithmetic wraps modulo 2^64, which is the modulus wanted.
void extend(std::span<uint64_t> terms, std::span<const uint8_t> coefficients, Stop& stop) {
  const size_t order = coefficients.size();
  std::vector<Tap> all, near;
  std::vector<size_t> far;  // A lag is listed as often as its weight.
  for (size_t i = 0; i < order; ++i) {
    const Tap tap{order - i, coefficients[i]};
    if (tap.weight == 0) continue;
    all.push_back(tap);
    if (tap.lag < kBatch) {
      near.push_back(tap);
    } else {
      far.insert(far.end(), tap.weight, tap.lag);
    }
  }
  auto finish = [&](size_t n, uint64_t sum, const std::vector<Tap>& taps) {
    for (const Tap& tap : taps) sum += tap.weight * terms[n - tap.lag];
    terms[n] = sum;
  };
  Ticker ticker(stop);
  size_t n = order;
  for (; n + kBatch <= terms.size(); n += kBatch) {
    uint64_t sums[kBatch] = {};
    for (const size_t lag : far) {
      for (size_t i = 0; i < kBatch; ++i) sums[i] += terms[n - lag + i];
    }
    for (size_t i = 0; i < kBatch; ++i) finish(n + i, sums[i], near);
    ticker.tick(all.size() + 1);
  }
  for (; n < terms.size(); ++n) finish(n, 0, all);
}

}  // namespace quod
