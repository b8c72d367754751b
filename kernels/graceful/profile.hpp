// A profile says how many more edges each label of a partial graceful permutation can take.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace quod::graceful {

constexpr int kMaxLabels = 128;
using Labels = unsigned __int128;  // a set of labels

inline int lowest(Labels set) {
  const auto low = uint64_t(set);
  return low ? std::countr_zero(low) : 64 + std::countr_zero(uint64_t(set >> 64));
}

inline int highest(Labels set) {
  const auto high = uint64_t(set >> 64);
  return high ? 127 - std::countl_zero(high) : 63 - std::countl_zero(uint64_t(set));
}

inline int size(Labels set) {
  return std::popcount(uint64_t(set)) + std::popcount(uint64_t(set >> 64));
}

inline Labels only(int label) { return Labels(1) << label; }

inline uint64_t reversed(uint64_t word) {
  word = (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
  word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
  word = (word & 0x0f0f0f0f0f0f0f0f) << 4 | (word >> 4 & 0x0f0f0f0f0f0f0f0f);
  return __builtin_bswap64(word);
}

// The labels top − x for the x in the set.
inline Labels mirrored(Labels set, int top) {
  return (Labels(reversed(uint64_t(set))) << 64 | reversed(uint64_t(set >> 64))) >> (127 - top);
}

// Label x of a normalised profile was label origin + x, or origin − x, before.
struct Frame {
  uint8_t origin = 0;
  bool flipped = false;
};

struct Profile {
  Labels ends = 0;    // ends of partial paths: one free slot
  Labels unused = 0;  // two free slots

  bool operator==(const Profile&) const = default;

  Labels open() const { return ends | unused; }

  Profile joined(int u, int v) const {
    const Labels both = only(u) | only(v);
    return {(ends & ~both) | (unused & both), unused & ~both};
  }

  // Only differences matter from here on, so shifted and mirrored profiles are one.
  Frame normalise() {
    if (!open()) return {};
    const int low = lowest(open()), high = highest(open());
    const Profile shifted{ends >> low, unused >> low};
    const Profile mirror{mirrored(ends, high), mirrored(unused, high)};
    const bool flip =
        mirror.ends != shifted.ends ? mirror.ends < shifted.ends : mirror.unused < shifted.unused;
    *this = flip ? mirror : shifted;
    return {uint8_t(flip ? high : low), flip};
  }

  uint64_t hash() const {
    uint64_t mix = 0;
    for (const Labels part : {ends, ends >> 64, unused, unused >> 64}) {
      mix = (mix ^ uint64_t(part)) * 0x9e3779b97f4a7c15;
      mix ^= mix >> 32;
    }
    return mix;
  }
};

// The free slots of a profile in ascending order, for the two tests that find dead states.
class Slots {
 public:
  explicit Slots(const Profile& profile) {
    for (Labels rest = profile.open(); rest; rest &= rest - 1) {
      const int label = lowest(rest);
      labels_[count_] = labels_[count_ + 1] = uint8_t(label);
      count_ += profile.unused >> label & 1 ? 2 : 1;
    }
  }

  // The t longest of the edges 1 … longest cannot outspan the t highest and t lowest slots.
  bool can_span(int longest) const {
    if (count_ < 2 * longest) return false;
    for (int t = 0, spare = 0; t < longest; ++t) {
      spare += labels_[count_ - 1 - t] - labels_[t] - (longest - t);
      if (spare < 0) return false;
    }
    return true;
  }

  int median() const { return count_ ? labels_[count_ / 2] : 0; }

  // The slots' distances from the median, less the lengths 1 … longest. An edge that passes x
  // short of the median uses up 2x of this.
  int slack(int longest) const {
    int total = -longest * (longest + 1) / 2;
    for (int i = 0; i < count_; ++i) total += std::abs(labels_[i] - median());
    return total;
  }

 private:
  std::array<uint8_t, 2 * kMaxLabels + 1> labels_;
  int count_ = 0;
};

}  // namespace quod::graceful
