// An exact primality test below 2^64, for windows too narrow to be worth all the sieving primes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace quod::sieve {

class StrongTest {
 public:
  // n must be odd.
  explicit StrongTest(uint64_t n) : n_(n), inverse_(n), one_(-n % n) {
    for (int i = 0; i < 5; ++i) inverse_ *= 2 - n * inverse_;
  }

  // No composite below 2^64 passes to all of Sinclair's seven bases.
  bool is_prime() const {
    return passes<1>({2}) && passes<6>({325, 9375, 28178, 450775, 9780504, 1795265022});
  }

 private:
  using Wide = unsigned __int128;

  // Montgomery's product a b / 2^64.
  uint64_t times(uint64_t a, uint64_t b) const {
    const Wide product = Wide{a} * b;
    const uint64_t high = product >> 64;
    const uint64_t excess = (Wide{static_cast<uint64_t>(product) * inverse_} * n_) >> 64;
    return high - excess + (high < excess ? n_ : 0);
  }

  // The bases go in step, so that their multiplications overlap.
  template <size_t kCount>
  bool passes(std::array<uint64_t, kCount> bases) const {
    for (uint64_t& base : bases) base = Wide{base} * one_ % n_;
    const int twos = std::countr_zero(n_ - 1);
    std::array<uint64_t, kCount> powers = bases;
    for (int bit = std::bit_width(n_) - 2; bit >= twos; --bit) {
      for (uint64_t& power : powers) power = times(power, power);
      if ((n_ - 1) >> bit & 1) {
        for (size_t i = 0; i < kCount; ++i) powers[i] = times(powers[i], bases[i]);
      }
    }
    for (size_t i = 0; i < kCount; ++i) {
      uint64_t power = powers[i];
      if (power == one_ || bases[i] == 0) continue;
      for (int left = twos; power != n_ - one_; power = times(power, power)) {
        if (--left == 0) return false;
      }
    }
    return true;
  }

  uint64_t n_, inverse_, one_;
};

}  // namespace quod::sieve
