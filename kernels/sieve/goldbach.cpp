// Shifting the table by p marks every even number that p serves. The shifts by the primes up to the
// record nearly always cover a whole run of even numbers; only one that is left needs a closer
// look.
#include "sieve/goldbach.hpp"

#include <algorithm>
#include <stdexcept>

#include "sieve/wheel.hpp"

namespace quod::sieve {
namespace {

using Vector = uint64_t __attribute__((vector_size(32)));
constexpr size_t kVectors = 4, kRun = 8 * sizeof(Vector) * kVectors;
constexpr size_t kPrimesPerLook = 8;

// Whether these primes serve the whole run of even numbers that starts at this bit.
inline bool covers(const uint8_t* table, uint64_t bit, std::span<const uint32_t> primes) {
  Vector served[kVectors] = {};
  for (size_t i = 0; i < primes.size(); ++i) {
    const uint64_t first = bit - primes[i] / 2;
    const unsigned shift = first % 8;
    for (size_t v = 0; v < kVectors; ++v) {
      Vector low, high;
      std::memcpy(&low, table + first / 8 + v * sizeof low, sizeof low);
      std::memcpy(&high, table + first / 8 + v * sizeof low + 1, sizeof low);
      served[v] |= low >> shift | high << (8 - shift);
    }
    if ((i + 1) % kPrimesPerLook == 0 || i + 1 == primes.size()) {
      const Vector all = served[0] & served[1] & served[2] & served[3];
      if (~(all[0] & all[1] & all[2] & all[3]) == 0) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<std::pair<uint64_t, uint32_t>> goldbach_records(std::span<const uint8_t> table,
                                                            uint64_t origin, uint64_t evens,
                                                            std::span<const uint32_t> primes,
                                                            Stop& stop) {
  if (primes.empty() || origin < primes.back() / 2 ||
      (origin + evens) / 8 + kGoldbachPadding > table.size()) {
    throw std::invalid_argument("the table does not reach far enough");
  }
  const Simd simd = chosen_simd();
  std::vector<std::pair<uint64_t, uint32_t>> records;
  size_t needed = 0;  // the primes up to the record
  Ticker ticker(stop);
  for (uint64_t run = 0; run < evens; run += kRun) {
    ticker.tick();
    const auto known = primes.first(needed);
    if (accelerated(simd, [&] { return covers(table.data(), origin + run, known); })) continue;
    for (uint64_t i = run; i < std::min(run + kRun, evens); ++i) {
      const auto least = std::ranges::find_if(primes, [&](uint32_t p) {
        const uint64_t bit = origin + i - p / 2;
        return table[bit / 8] >> bit % 8 & 1;
      });
      if (least == primes.end()) {
        records.emplace_back(i, 0);
      } else if (least >= primes.begin() + needed) {
        records.emplace_back(i, *least);
        needed = least - primes.begin() + 1;
      }
    }
  }
  return records;
}

}  // namespace quod::sieve
