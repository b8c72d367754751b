// A pairing says which path ends belong together: digit i, in base 16, is the partner of the i-th
// lowest end. One new edge changes all pairings of a profile by the same shuffle.
#pragma once

#include <cstddef>

#include "common/cpu.hpp"
#include "graceful/profile.hpp"

namespace quod::graceful {

using Pairing = uint64_t;

constexpr int kMaxEnds = 16;
constexpr Pairing kCycle = ~Pairing(0);  // what is left of a state whose new edge closes a cycle

class Rewiring {
 public:
  // The edge uv turns `parent` into `child`, which is normalised by `frame`.
  Rewiring(const Profile& parent, int u, int v, const Profile& child, Frame frame);

  // Rewires `count` pairings that lie `stride` words apart.
  void apply(Simd simd, const uint64_t* states, size_t stride, size_t count, Pairing* out) const;

 private:
  // One side of the new edge: the parent's end at bit `shift`, or else the child's new end `fresh`.
  struct Side {
    int shift = -1;
    unsigned fresh = 0;
  };

  Pairing with_new_path(Pairing parent, Pairing shuffled) const;
#if QUOD_X86
  QUOD_TARGET_AVX2 void apply_avx2(const uint64_t* states, size_t stride, size_t count,
                                   Pairing* out) const;
#endif

  static constexpr uint8_t kNew = 0x80;

  std::array<uint8_t, kMaxEnds> to_child_{};  // 0 for an end that the edge uses up
  std::array<uint8_t, kMaxEnds> to_parent_;   // kNew for an end that the edge makes
  Side u_, v_;
  int child_ends_;
};

}  // namespace quod::graceful
