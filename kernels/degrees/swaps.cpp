// Shuffling a graph by edge swaps, which keep every degree.
#include <algorithm>
#include <bit>

#include "common/random.hpp"
#include "degrees/sequences.hpp"

namespace quod::degrees {
namespace {

// Open addressing; a removal moves later entries back, so no tombstones pile up.
class EdgeSet {
 public:
  explicit EdgeSet(size_t size)
      : shift_(std::countl_zero(2 * size + 2)), slots_(size_t(1) << (64 - shift_), kEmpty) {}

  bool contains(Edge edge) const { return slots_[find(key(edge))] != kEmpty; }
  void insert(Edge edge) { slots_[find(key(edge))] = key(edge); }

  void erase(Edge edge) {
    size_t hole = find(key(edge));
    for (size_t i = wrap(hole + 1); slots_[i] != kEmpty; i = wrap(i + 1)) {
      if (wrap(i - home(slots_[i])) >= wrap(i - hole)) {
        slots_[hole] = slots_[i];
        hole = i;
      }
    }
    slots_[hole] = kEmpty;
  }

 private:
  static constexpr uint64_t kEmpty = 0;

  static uint64_t key(Edge edge) {
    return uint64_t(std::min(edge.u, edge.v)) << 32 | std::max(edge.u, edge.v);
  }
  size_t home(uint64_t key) const { return Random(key).next() >> shift_; }
  size_t wrap(size_t i) const { return i & (slots_.size() - 1); }

  size_t find(uint64_t key) const {
    size_t i = home(key);
    while (slots_[i] != kEmpty && slots_[i] != key) i = wrap(i + 1);
    return i;
  }

  const int shift_;
  std::vector<uint64_t> slots_;
};

}  // namespace

void swap_edges(std::span<Edge> edges, uint64_t attempts, uint64_t seed, Stop& stop) {
  if (edges.size() < 2) return;
  Ticker ticker(stop);
  EdgeSet present(edges.size());
  for (const Edge edge : edges) {
    present.insert(edge);
    ticker.tick();
  }
  // A refused swap counts as a step; otherwise graphs with many swaps would be favoured.
  for (Random random(seed); attempts > 0; --attempts) {
    ticker.tick();
    Edge& first = edges[random.below(edges.size())];
    Edge& second = edges[random.below(edges.size())];
    if (random.next() & 1) std::swap(second.u, second.v);
    const Edge one{first.u, second.v}, other{second.u, first.v};
    if (one.u == one.v || other.u == other.v) continue;
    if (present.contains(one) || present.contains(other)) continue;
    present.erase(first);
    present.erase(second);
    present.insert(first = one);
    present.insert(second = other);
  }
}

}  // namespace quod::degrees
