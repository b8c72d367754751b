// Carrying out a step: rewiring the pairings, and adding up the multiplicities of equal ones.
#include <cstring>
#include <mutex>

#include "common/threads.hpp"
#include "graceful/step.hpp"

namespace quod::graceful {

// One thread's table. It holds the states of one child at a time.
class Step::Merger {
 public:
  Merger(const Step& step, States<const uint64_t> in, int limbs)
      : step_(step), in_(in), limbs_(limbs) {}

  // The child's states, as words.
  std::span<const uint64_t> merge(size_t child) {
    const uint64_t pulled = step_.pulled(child);
    if (pulled >= 1u << 28) throw std::overflow_error("a profile has too many states");
    shift_ = std::countl_zero(2 * pulled);
    slots_.assign(size_t(1) << (64 - shift_), 0);
    // Word 0 stays unused, so that a slot of 0 can mean "empty".
    if (words_.size() <= pulled * (limbs_ + 1)) words_.resize(pulled * (limbs_ + 1) + 1);
    filled_ = 1;
    for (const Move& move : step_.moves_into(child, child + 1)) {
      if (&move != &step_.moves_.back()) prefetch((&move)[1].parent);
      add<1>(step_.rewire(move, child, in_, rewired_), step_.parents_[move.parent].count);
    }
    for (size_t state = 1; state < filled_; state += limbs_ + 1) {
      for (int limb = 0; limb < limbs_; ++limb) seen_[limb] |= words_[state + 1 + limb];
    }
    return {words_.data() + 1, filled_ - 1};
  }

  int bits() const {
    int limb = limbs_ - 1;
    while (limb > 0 && !seen_[limb]) --limb;
    return 64 * limb + int(std::bit_width(seen_[limb]));
  }

 private:
  // The start of a group; the processor follows a longer one by itself.
  void prefetch(uint32_t parent) const {
    const size_t stride = in_.limbs + 1, start = step_.position_[parent] * stride;
    const size_t words = std::min<size_t>(step_.parents_[parent].count * stride, 128);
    for (size_t i = start; i < std::min(start + words, in_.words.size()); i += 8) {
      __builtin_prefetch(&in_.words[i]);
    }
  }

  template <int kLimbs>
  void add(const uint64_t* states, size_t count) {
    if (limbs_ == kLimbs) {
      return in_.limbs == kLimbs ? insert<kLimbs, kLimbs>(states, count)
                                 : insert<kLimbs - 1, kLimbs>(states, count);
    }
    if constexpr (kLimbs < kMaxLimbs) add<kLimbs + 1>(states, count);
  }

  template <int kIn, int kOut>
  void insert(const uint64_t* states, size_t count) {
    uint64_t* const words = words_.data();
    uint32_t* const slots = slots_.data();
    const size_t mask = slots_.size() - 1;
    size_t filled = filled_;
    for (size_t i = 0; i < count; ++i, states += kIn + 1) {
      const Pairing pairing = rewired_[i];
      if (pairing == kCycle) continue;
      size_t slot = pairing * 0x9e3779b97f4a7c15 >> shift_;
      while ((slots[slot] != 0) & (words[slots[slot]] != pairing)) slot = (slot + 1) & mask;
      // New or not is a toss-up, so a blank state is laid out either way, without a branch.
      words[filled] = pairing;
      for (int limb = 1; limb <= kOut; ++limb) words[filled + limb] = 0;
      const size_t fresh = -size_t(slots[slot] == 0);
      uint64_t* const state = words + (slots[slot] |= uint32_t(filled & fresh));
      filled += (kOut + 1) & fresh;
      unsigned __int128 carry = 0;
      for (int limb = 1; limb <= kOut; ++limb) {
        carry += state[limb];
        if (limb <= kIn) carry += states[limb];
        state[limb] = uint64_t(carry);
        carry >>= 64;
      }
      if (carry) throw std::overflow_error("a multiplicity is too large");
    }
    filled_ = filled;
  }

  const Step& step_;
  const States<const uint64_t> in_;
  const int limbs_;
  std::vector<Pairing> rewired_;
  std::vector<uint64_t> words_;
  std::vector<uint32_t> slots_;
  size_t filled_ = 1;
  int shift_ = 0;
  std::array<uint64_t, kMaxLimbs> seen_{};
};

const uint64_t* Step::rewire(const Move& move, size_t child, States<const uint64_t> in,
                             std::vector<Pairing>& rewired) const {
  const Group& parent = parents_[move.parent];
  const size_t stride = in.limbs + 1, held = in.words.size() / stride;
  if (parent.count > held || position_[move.parent] > held - parent.count) {
    throw std::invalid_argument("the index points outside the level");
  }
  if (rewired.size() < parent.count) rewired.resize(parent.count);
  const uint64_t* states = in.words.data() + position_[move.parent] * stride;
  Rewiring(parent.profile, move.u, move.u + difference_, children_[child].profile, move.frame)
      .apply(simd_, states, stride, parent.count, rewired.data());
  return states;
}

uint64_t Step::merge(size_t first, size_t last, States<const uint64_t> in, States<uint64_t> out,
                     uint64_t base, unsigned threads, Stop& stop) {
  const int widening = out.limbs - in.limbs;
  if (in.limbs < 1 || out.limbs > kMaxLimbs || widening < 0 || widening > 1) {
    throw std::invalid_argument("bad number of limbs");
  }
  constexpr size_t kChunk = 32;
  const size_t stride = out.limbs + 1;
  std::atomic<size_t> next = first, written = 0;
  std::mutex mutex;
  run_threads(std::clamp<size_t>((last - first) / (8 * kChunk), 1, threads), stop, [&](unsigned) {
    Merger merger(*this, in, out.limbs);
    Ticker ticker(stop);
    for (size_t chunk; (chunk = next.fetch_add(kChunk)) < last;) {
      for (size_t child = chunk; child < std::min(chunk + kChunk, last); ++child) {
        const auto words = merger.merge(child);
        const size_t place = written.fetch_add(words.size());
        if (place + words.size() > out.words.size()) throw std::invalid_argument("no room");
        std::ranges::copy(words, out.words.begin() + place);
        children_[child].start = base + place / stride;
        children_[child].count = words.size() / stride;
        ticker.tick(words.size() + 1);
      }
    }
    const std::lock_guard lock(mutex);
    bits_ = std::max(bits_, merger.bits());
  });
  return written / stride;
}

std::vector<Predecessor> Step::predecessors(size_t child, Pairing pairing,
                                            States<const uint64_t> in) const {
  std::vector<Predecessor> found;
  std::vector<Pairing> rewired;
  for (const Move& move : moves_into(child, child + 1)) {
    const uint64_t* state = rewire(move, child, in, rewired);
    for (size_t i = 0; i < parents_[move.parent].count; ++i, state += in.limbs + 1) {
      if (rewired[i] != pairing) continue;
      found.emplace_back(move.parent, *state, state + 1 - in.words.data(), move.u,
                         move.frame.origin, move.frame.flipped ? -1 : 1);
    }
  }
  return found;
}

}  // namespace quod::graceful
