// Medium primes: an unrolled wheel.
//
// The multiples of p that are coprime to 30 come in cycles of eight, p bytes apart, with masks that
// depend on p % 30 alone. A cycle that starts in a block is always finished, even if it runs on
// into the bytes after the block. So a prime needs no position on the wheel, and the loop has no
// case distinction to enter it or to leave it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace quod::sieve {

class Cycles {
 public:
  // Starts on the multiples of p from 7 p or from bytes[0], whichever is later. It may write up to
  // p bytes, and `cross` may write as many past its size.
  void add(uint32_t p, uint8_t* bytes, uint64_t first_byte);

  // Crosses off the cycles that start in these bytes, and moves on to the bytes after them.
  void cross(uint8_t* bytes, uint32_t size);

  struct Prime {
    uint32_t byte;  // byte_of(p)
    uint32_t next;  // where its next cycle starts
  };

 private:
  std::array<std::vector<Prime>, 8> by_residue_;
};

}  // namespace quod::sieve
