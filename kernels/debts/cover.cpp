// The groups of a split weigh `unit` each plus an excess, and the excesses add up to a known slack.
// So only groups within the slack are candidates, and each choice leaves less of it.
#include "debts/cover.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_set>

namespace quod::debts {
namespace {

constexpr size_t kMostRemembered = size_t{1} << 21;

struct Candidate {
  Counts part;
  uint64_t amounts;  // one bit for each amount that occurs
  int32_t excess;
  int32_t excess_each;
};
using Candidates = std::vector<Candidate>;

struct HashCounts {
  size_t operator()(Counts part) const {
    return uint64_t(part) ^ uint64_t(part >> 64) * 0x9e3779b97f4a7c15;
  }
};

class Cover {
 public:
  Cover(const Crowd& crowd, int groups, Work& work)
      : crowd_(crowd), work_(work), failed_(groups + 1) {}

  bool split(Counts rest, int groups, int64_t slack, const Candidates& inherited) {
    if (groups == 1) {
      chosen.push_back(crowd_.members(rest));
      return true;
    }
    work_.spend(20);
    if (failed_[groups].contains(rest)) return false;
    Candidates candidates;
    size_t seen = 0;
    for (; seen < inherited.size() && inherited[seen].excess <= slack; ++seen) {
      if (crowd_.includes(rest, inherited[seen].part)) candidates.push_back(inherited[seen]);
    }
    work_.spend(seen / 3 + 3 * candidates.size());
    const uint64_t branch = scarcest(rest, slack, candidates);
    if (branch == 0) return false;
    for (const Candidate& c : candidates) {
      if ((c.amounts & branch) && split(rest - c.part, groups - 1, slack - c.excess, candidates)) {
        chosen.push_back(crowd_.members(c.part));
        return true;
      }
    }
    if (++remembered_ < kMostRemembered) failed_[groups].insert(rest);
    return false;
  }

  std::vector<Group> chosen;

 private:
  // The bit of the amount in the fewest candidates, or 0 if the slack cannot cover everyone.
  uint64_t scarcest(Counts rest, int64_t slack, const Candidates& candidates) const {
    std::array<uint32_t, 64> uses{};
    std::array<int32_t, 64> cheapest;
    cheapest.fill(INT32_MAX);
    for (const Candidate& c : candidates) {
      for (uint64_t bits = c.amounts; bits; bits &= bits - 1) {
        const int i = std::countr_zero(bits);
        ++uses[i];
        cheapest[i] = std::min(cheapest[i], c.excess_each);
      }
    }
    int best = -1;
    for (size_t i = 0; i < crowd_.amounts.size(); ++i) {
      const int64_t people = crowd_.count(rest, i);
      if (people == 0) continue;
      slack -= people * cheapest[i];
      if (uses[i] == 0 || slack < 0) return 0;
      if (best < 0 || uses[i] < uses[best]) best = i;
    }
    return best < 0 ? 0 : uint64_t{1} << best;
  }

  const Crowd& crowd_;
  Work& work_;
  std::vector<std::unordered_set<Counts, HashCounts>> failed_;
  size_t remembered_ = 0;
};

}  // namespace

std::vector<Group> split_into(const Crowd& crowd, int groups, int64_t unit, size_t most,
                              Work& work) {
  constexpr int kDeepest = 1000;
  int64_t slack = -groups * unit;
  for (size_t i = 0; i < crowd.amounts.size(); ++i) slack += crowd.weights[i] * crowd.counts[i];
  if (slack < 0) return {};
  if (slack > INT32_MAX || groups > kDeepest) throw Exhausted();
  Candidates candidates;
  for (const auto& [part, weight] : all_groups(crowd, unit + slack + 1, most, work)) {
    uint64_t amounts = 0;
    int people = 0;
    for (size_t i = 0; i < crowd.amounts.size(); ++i) {
      const int count = crowd.count(part, i);
      amounts |= uint64_t{count > 0} << i;
      people += count;
    }
    const int32_t excess = weight - unit;
    candidates.push_back({part, amounts, excess, excess / people});
    work.spend(10);
  }
  Cover cover(crowd, groups, work);
  cover.split(crowd.everyone, groups, slack, candidates);
  return cover.chosen;
}

}  // namespace quod::debts
