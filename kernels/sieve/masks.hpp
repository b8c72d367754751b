// Small primes: their multiples repeat in a short pattern, which is applied a vector at a time.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/cpu.hpp"

namespace quod::sieve {

// The masks work in whole strides, so they may write this far past the bytes they are given.
constexpr size_t kMaskStride = 256;

// The primes up to this bound are small. Wider vectors pay for more of them.
uint32_t mask_limit(Simd simd);

// Crosses off the proper multiples of the small primes.
void apply_masks(Simd simd, uint8_t* bytes, size_t size, uint64_t first_byte);

}  // namespace quod::sieve
