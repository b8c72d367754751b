#include "sieve/cycles.hpp"

#include <utility>

#include "sieve/wheel.hpp"

namespace quod::sieve {
namespace {

// With p = 30 a + r, the multiple p (30 c + w) lies in the byte p c + a w + byte_of(r w).
template <size_t kBit>
[[gnu::noinline]] void cross_residue(std::span<Cycles::Prime> primes, uint8_t* bytes,
                                     uint32_t size) {
  constexpr uint32_t r = kResidues[kBit];
  uint8_t* const end = bytes + size;
  for (Cycles::Prime& prime : primes) {
    const size_t a = prime.byte, p = 30 * a + r;
    uint8_t* cycle = bytes + prime.next;
    for (; cycle < end; cycle += p) {
#pragma GCC unroll 8
      for (const uint32_t w : kResidues) {
        cycle[a * (w - 7) + byte_of(r * w) - byte_of(r * 7)] &= mask_of(r * w);
      }
    }
    prime.next = cycle - end;
  }
}

}  // namespace

void Cycles::add(uint32_t p, uint8_t* bytes, uint64_t first_byte) {
  int64_t cycle = -static_cast<int64_t>(first_byte < p ? first_byte : first_byte % p + p);
  // The cycles that start before the segment are finished one multiple at a time.
  for (; cycle + static_cast<int64_t>(byte_of(7 * p)) < 0; cycle += p) {
    for (const uint32_t w : kResidues) {
      const int64_t byte = cycle + byte_of(p * w);
      if (byte >= 0) bytes[byte] &= mask_of(p * w);
    }
  }
  const Prime prime{static_cast<uint32_t>(byte_of(p)),
                    static_cast<uint32_t>(cycle + byte_of(7 * p))};
  by_residue_[kBitOf[p % 30]].push_back(prime);
}

void Cycles::cross(uint8_t* bytes, uint32_t size) {
  [&]<size_t... kBits>(std::index_sequence<kBits...>) {
    (cross_residue<kBits>(by_residue_[kBits], bytes, size), ...);
  }(std::make_index_sequence<8>());
}

}  // namespace quod::sieve
