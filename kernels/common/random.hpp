// Seeded random numbers that are the same on every platform (SplitMix64).
#pragma once

#include <cstdint>

namespace quod {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t next() {
    uint64_t word = state_ += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
  }

  // Uniform in 0 … bound − 1, up to a bias of bound / 2⁶⁴.
  uint64_t below(uint64_t bound) { return uint64_t((unsigned __int128)next() * bound >> 64); }

 private:
  uint64_t state_;
};

}  // namespace quod
