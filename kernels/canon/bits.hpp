// Sets of up to 64 vertices, as the bits of one word.
#pragma once

#include <bit>
#include <cstdint>

#include "common/cpu.hpp"

namespace quod {

using Word = uint64_t;

constexpr Word bit(int v) { return Word{1} << v; }
constexpr Word first_bits(int count) { return count >= 64 ? ~Word{0} : bit(count) - 1; }
constexpr int lowest(Word set) { return std::countr_zero(set); }
constexpr bool has_several(Word set) { return set & (set - 1); }

#if QUOD_X86 && !defined(__POPCNT__)
// A portable build may not assume the instruction. One predictable branch costs less than a library
// call, and spares us compiling every recursive search twice. QUOD_SIMD is read as the module
// loads.
inline const bool kHasPopcount = chosen_simd() != Simd::kPlain;

inline int size_of(Word set) {
  if (!kHasPopcount) [[unlikely]] {
    int size = 0;
    for (; set; set &= set - 1) ++size;
    return size;
  }
  asm("popcnt %0, %0" : "+r"(set) : : "cc");
  return static_cast<int>(set);
}
#else
inline int size_of(Word set) { return std::popcount(set); }
#endif

// The members in ascending order: `for (int v : Members{set})`.
struct Members {
  Word rest;

  Members begin() const { return *this; }
  Members end() const { return {0}; }
  int operator*() const { return lowest(rest); }
  void operator++() { rest &= rest - 1; }
  bool operator==(const Members&) const = default;
};

// Folds a value into a hash. Canonical forms depend on it, so it must never change.
constexpr uint64_t mix(uint64_t hash, uint64_t value) {
  const uint64_t product = (hash ^ value) * 0x9e3779b97f4a7c15;
  return product ^ (product >> 29);
}

}  // namespace quod
