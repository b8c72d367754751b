// One level of the search to the next, by adding the edge of one difference.
//
// A level is an index of groups, one a profile, and an array of states. A state is a pairing and
// then its multiplicity, in `limbs` words. The step is planned on the profiles alone, which are a
// hundred times fewer than the states. Each new group then pulls its states from a few old groups
// and merges them in a table that fits the cache, so threads share nothing.
#pragma once

#include <span>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "common/stop.hpp"
#include "graceful/pairing.hpp"

namespace quod::graceful {

constexpr int kMaxLimbs = 5;

struct Group {
  Profile profile;
  uint64_t start = 0, count = 0;  // its states in the level's array
};
static_assert(sizeof(Group) == 48, "checkpoints store groups as they are");

template <class Word>
struct States {
  std::span<Word> words;
  int limbs;
};

// A state that leads to a given one: its group and pairing, the word where its multiplicity
// starts, the lower label of the new edge, and the origin and direction of the child's labels.
using Predecessor = std::tuple<uint32_t, Pairing, size_t, int, int, int>;

class Step {
 public:
  // Throws std::bad_alloc rather than hold more than about `max_bytes`.
  Step(std::vector<Group> parents, int difference, size_t max_bytes, Stop& stop);

  const std::vector<Group>& children() const { return children_; }
  size_t bytes() const;
  // The most states that one child pulls, and the bits of the largest multiplicity merged so far.
  uint64_t heaviest() const { return heaviest_; }
  int bits() const { return bits_; }

  // The end of the longest run of children from `first` that pull at most `most` states (one
  // child at least), and how many they pull.
  std::pair<size_t, uint64_t> batch(size_t first, uint64_t most) const;

  // The (start, count) runs of old states that these children need. From now on the step expects
  // just those runs, one after another, in place of the whole array.
  std::vector<std::pair<uint64_t, uint64_t>> gather(size_t first, size_t last);

  // Writes the children's states to `out`, which starts at state `base` of the new level, and
  // returns their number.
  uint64_t merge(size_t first, size_t last, States<const uint64_t> in, States<uint64_t> out,
                 uint64_t base, unsigned threads, Stop& stop);

  std::vector<Predecessor> predecessors(size_t child, Pairing pairing,
                                        States<const uint64_t> in) const;

 private:
  struct Move {
    uint32_t parent;
    uint8_t u;
    Frame frame;
  };
  class Merger;

  std::span<const Move> moves_into(size_t first, size_t last) const;
  uint64_t pulled(size_t child) const;
  // The parent's states, after writing what the move makes of their pairings to `rewired`.
  const uint64_t* rewire(const Move& move, size_t child, States<const uint64_t> in,
                         std::vector<Pairing>& rewired) const;

  std::vector<Group> parents_, children_;
  std::vector<uint64_t> position_;  // of each parent's states in the array that is passed in
  std::vector<Move> moves_;         // ordered by child
  std::vector<size_t> first_move_;
  const int difference_;
  const Simd simd_ = chosen_simd();
  uint64_t heaviest_ = 0;
  int bits_ = 0;
};

}  // namespace quod::graceful
