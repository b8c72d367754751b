// Picking one neighbourhood for a new vertex from each orbit of the parent's automorphisms.
//
// Twins cause most symmetry, and cost nothing: a neighbourhood takes the first few of each class of
// twins. What is left is the group that keeps every class in order, and that is usually trivial.
#pragma once

#include <unordered_set>
#include <utility>

#include "generate/parent.hpp"

namespace quod {

class SetOrbits {
 public:
  void find_group(const SmallGraph& graph, const Parent& parent, SmallLabeller& labeller) {
    generators_.clear();
    moved_ = 0;
    // Degree and weight tell most vertices apart. The odd factor keeps the ranks of twins distinct.
    PerVertex<Word> colours;
    Word used = 0, repeated = 0;
    PerVertex<uint8_t> keys;
    for (int v = 0; v < graph.order; ++v) {
      const int rank = size_of(parent.twins[v] & first_bits(v));
      const int key = keys[v] =
          (parent.weight[v] + 11 * parent.degree[v] + 23 * rank) % kSmallOrder;
      repeated |= used & bit(key), used |= bit(key);
      colours[key] = 0;
    }
    if (!repeated) return;
    for (int v = 0; v < graph.order; ++v) colours[keys[v]] |= bit(v);
    int count = 0;
    for (int key : Members{used}) colours[count++] = colours[key];
    if (labeller.refine(graph, std::span(colours).first(count)).discrete()) return;
    const Permutations& found = labeller.search().generators;
    for (size_t i = 0; i < found.size(); ++i) {
      Generator& generator = generators_.emplace_back();
      for (const auto [from, to] : found[i])
        generator.moved |= bit(from), generator.image[from] = to;
      moved_ |= generator.moved;
    }
  }

  bool is_least_in_orbit(Word set, Ticker& ticker) {
    if (!(set & moved_)) return true;
    orbit_.assign(1, set);
    if (!seen_.empty()) seen_ = {};
    for (size_t i = 0; i < orbit_.size(); ++i) {
      ticker.tick();
      for (const Generator& generator : generators_) {
        Word image = orbit_[i] & ~generator.moved;
        for (int v : Members{orbit_[i] & generator.moved}) image |= bit(generator.image[v]);
        if (image < set) return false;
        if (is_new(image)) orbit_.push_back(image);
      }
    }
    return true;
  }

 private:
  struct Generator {
    Word moved = 0;
    PerVertex<uint8_t> image;
  };

  static constexpr size_t kScanned = 48;

  bool is_new(Word set) {
    const auto end = orbit_.begin() + std::min(orbit_.size(), kScanned);
    if (std::find(orbit_.begin(), end, set) != end) return false;
    return orbit_.size() < kScanned || seen_.insert(set).second;
  }

  std::vector<Generator> generators_;
  Word moved_ = 0;
  std::vector<Word> orbit_;
  std::unordered_set<Word> seen_;  // The part of a long orbit that is not scanned.
};

}  // namespace quod
