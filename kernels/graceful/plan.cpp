// Planning a step: which profiles the next level has, and which moves lead to each.
#include <numeric>

#include "graceful/step.hpp"

namespace quod::graceful {
namespace {

// Numbers the live profiles in the order in which they are met.
class ProfileTable {
 public:
  static constexpr uint32_t kNone = ~0u;

  explicit ProfileTable(std::vector<Group>& groups) : groups_(groups), slots_(256, kNone) {}

  // kNone if the edges 1 … longest cannot complete the profile.
  uint32_t number(const Profile& profile, int longest) {
    uint32_t& slot = find(profile);
    if (slot != kNone || !Slots(profile).can_span(longest)) return slot;
    if (size(profile.ends) > kMaxEnds) throw std::overflow_error("a state has too many open paths");
    const uint32_t fresh = slot = uint32_t(groups_.size());
    groups_.push_back({profile});
    if (2 * groups_.size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), kNone);
      for (uint32_t i = 0; i < groups_.size(); ++i) find(groups_[i].profile) = i;
    }
    return fresh;
  }

 private:
  uint32_t& find(const Profile& profile) {
    for (size_t i = profile.hash();; ++i) {
      uint32_t& slot = slots_[i & (slots_.size() - 1)];
      if (slot == kNone || groups_[slot].profile == profile) return slot;
    }
  }

  std::vector<Group>& groups_;
  std::vector<uint32_t> slots_;
};

}  // namespace

Step::Step(std::vector<Group> parents, int difference, size_t max_bytes, Stop& stop)
    : parents_(std::move(parents)), difference_(difference) {
  if (difference < 1 || difference >= kMaxLabels) throw std::invalid_argument("bad difference");
  stop.check();
  Ticker ticker(stop);
  ProfileTable table(children_);
  std::vector<std::pair<uint32_t, Move>> found;
  for (uint32_t parent = 0; parent < parents_.size(); ++parent) {
    const auto& [profile, start, count] = parents_[parent];
    if (size(profile.ends) > kMaxEnds) throw std::invalid_argument("bad profile");
    position_.push_back(start);
    if (count == 0) continue;
    const Slots slots(profile);
    const int median = slots.median(), slack = slots.slack(difference);
    for (Labels rest = profile.open() & profile.open() >> difference; rest; rest &= rest - 1) {
      const int u = lowest(rest), v = u + difference;
      if (2 * std::max(u - median, median - v) > slack) continue;
      Profile child = profile.joined(u, v);
      const Frame frame = child.normalise();
      // With no end left, the edge has closed a cycle, which only the last may.
      if (!child.ends && child.unused) continue;
      const uint32_t number = table.number(child, difference - 1);
      if (number != ProfileTable::kNone) found.push_back({number, {parent, uint8_t(u), frame}});
    }
    // Twice the contents, since a growing vector is copied.
    const size_t held = (parents_.size() + 2 * children_.size()) * (sizeof(Group) + 8) +
                        2 * found.size() * sizeof(found[0]);
    if (held > max_bytes || children_.size() >= 1u << 31) throw std::bad_alloc();
    ticker.tick(16);
  }
  first_move_.assign(children_.size() + 1, 0);
  for (const auto& [child, move] : found) ++first_move_[child];
  std::partial_sum(first_move_.begin(), first_move_.end(), first_move_.begin());
  moves_.resize(found.size());
  for (const auto& [child, move] : found) {
    moves_[--first_move_[child]] = move;
    ticker.tick();
  }
  for (size_t child = 0; child < children_.size(); ++child) {
    heaviest_ = std::max(heaviest_, pulled(child));
    ticker.tick();
  }
}

size_t Step::bytes() const {
  return (parents_.size() + children_.size()) * (sizeof(Group) + 8) + moves_.size() * sizeof(Move);
}

std::span<const Step::Move> Step::moves_into(size_t first, size_t last) const {
  return {moves_.data() + first_move_.at(first), moves_.data() + first_move_.at(last)};
}

uint64_t Step::pulled(size_t child) const {
  uint64_t total = 0;
  for (const Move& move : moves_into(child, child + 1)) total += parents_[move.parent].count;
  return total;
}

std::pair<size_t, uint64_t> Step::batch(size_t first, uint64_t most) const {
  size_t last = first;
  uint64_t total = 0;
  for (; last < children_.size(); ++last) {
    const uint64_t more = pulled(last);
    if (last > first && total + more > most) break;
    total += more;
  }
  return {last, total};
}

std::vector<std::pair<uint64_t, uint64_t>> Step::gather(size_t first, size_t last) {
  std::vector<std::pair<uint64_t, uint32_t>> needed;
  for (const Move& move : moves_into(first, last)) {
    needed.push_back({parents_[move.parent].start, move.parent});
  }
  std::ranges::sort(needed);
  needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
  std::vector<std::pair<uint64_t, uint64_t>> runs;
  uint64_t filled = 0;
  for (const auto& [start, parent] : needed) {
    if (runs.empty() || runs.back().first + runs.back().second != start) runs.push_back({start, 0});
    runs.back().second += parents_[parent].count;
    position_[parent] = filled;
    filled += parents_[parent].count;
  }
  return runs;
}

}  // namespace quod::graceful
