#include "ecpp/quadratic.hpp"

#include <bit>
#include <stdexcept>
#include <utility>

namespace quod::ecpp {
namespace {

constexpr size_t kLeadingBits = 52;

double leading(const Natural& number, size_t shift) {
  const size_t limb = shift / 64;
  const unsigned __int128 high = limb + 1 < number.size() ? number[limb + 1] : 0;
  return static_cast<double>(static_cast<int64_t>((high << 64 | number[limb]) >> shift % 64));
}

}  // namespace

// Lehmer's method: find the quotients from the leading bits, as far as Jebelean's condition vouches
// for them, then apply them all to the whole numbers at once.
void descend(Natural& a, Natural& b, size_t bits) {
  for (;;) {
    while (!a.empty() && a.back() == 0) a.pop_back(), b.pop_back();
    const size_t length = a.empty() ? 0 : 64 * a.size() - std::countl_zero(a.back());
    if (length < kLeadingBits || length <= bits + 2) return;
    const size_t shift = length - kLeadingBits;
    const double floor = bits + 2 > shift ? double(uint64_t{1} << (bits + 2 - shift)) : 1;
    double x = leading(a, shift), y = leading(b, shift);
    // The magnitudes of the cofactors, whose signs alternate: x = ±(p a - q b), y = ∓(r a - s b).
    double p = 1, q = 0, r = 0, s = 1;
    int steps = 0;
    for (; y >= floor; ++steps) {
      const double quotient = static_cast<double>(static_cast<int64_t>(x / y));
      const double rest = x - quotient * y, next_s = q + quotient * s;
      if (rest < next_s || y - rest < next_s + s) break;
      x = std::exchange(y, rest);
      p = std::exchange(r, p + quotient * r);
      q = std::exchange(s, next_s);
    }
    if (steps == 0) return;
    const int64_t sign = steps % 2 ? -1 : 1;
    const auto cofactor = [&](double size) { return sign * static_cast<int64_t>(size); };
    const int64_t aa = cofactor(p), ab = -cofactor(q), ba = -cofactor(r), bb = cofactor(s);
    __int128 new_a = 0, new_b = 0;
    for (size_t i = 0; i < a.size(); ++i, new_a >>= 64, new_b >>= 64) {
      new_a += __int128{aa} * a[i] + __int128{ab} * b[i];
      new_b += __int128{ba} * a[i] + __int128{bb} * b[i];
      a[i] = static_cast<uint64_t>(new_a);
      b[i] = static_cast<uint64_t>(new_b);
    }
  }
}

std::vector<uint16_t> class_numbers(uint32_t limit, Stop& stop) {
  if (limit > 1 << 26) throw std::overflow_error("the class numbers could pass 16 bits");
  std::vector<uint16_t> counts(limit);
  for (uint32_t a = 1; 3 * a * a < limit; ++a) {
    stop.check();
    for (uint32_t b = 0; b <= a; ++b) {
      // (a, -b, c) is reduced too, unless b = 0, b = a or c = a.
      uint32_t d = 4 * a * a - b * b;
      if (d < limit) ++counts[d];
      const uint16_t forms = b == 0 || b == a ? 1 : 2;
      while ((d += 4 * a) < limit) counts[d] += forms;
    }
  }
  return counts;
}

}  // namespace quod::ecpp
