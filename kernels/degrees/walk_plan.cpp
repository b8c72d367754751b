// Which cells of the table matter: those that the start reaches, and whose value is not obvious.
#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "degrees/walks.hpp"

namespace quod::degrees {
namespace {

constexpr int32_t kNever = 1 << 30;

// Least and greatest areas by height. A height that is out of the question has least = kNever.
class Extremes {
 public:
  struct Pair {
    int32_t least = kNever, greatest = -1;
  };

  explicit Extremes(int steps) : middle_(steps + 3), pairs_(2 * middle_ + 1) {}
  Pair& operator[](int height) { return pairs_[middle_ + height]; }

 private:
  int middle_;
  std::vector<Pair> pairs_;
};

}  // namespace

WalkPlan::WalkPlan(int steps, Stop& stop) {
  if (steps < 0 || steps > 20000) throw std::invalid_argument("bad number of steps");
  areas_.resize(steps + 1);
  // From the start: the areas that a walk can have.
  Extremes reached(steps);
  reached[0] = {0, 0};
  for (int left = steps; left >= 0; --left) {
    const int reach = std::min(steps - left, left + 1);
    for (int y = -reach; y <= reach; ++y) {
      areas_[left].push_back({reached[y].least, reached[y].greatest + 1});
    }
    Extremes next(steps);
    for (int y = -reach - 1; y <= reach + 1; ++y) {
      const auto [a, b, c] = std::tuple(reached[y - 1], reached[y], reached[y + 1]);
      const int32_t before = std::max({a.greatest, b.greatest, c.greatest});
      if (before < 0 || before + y < 0) continue;
      next[y] = {std::max(0, std::min({a.least, b.least, c.least}) + y), before + y};
    }
    reached = next;
    stop.check();
  }
  // From the end: the areas that the thriftiest and the most wasteful way home need.
  Extremes needed(steps);
  needed[0] = needed[-1] = {0, 0};
  for (int left = 0; left <= steps; ++left) {
    for (int y = -reach(left); y <= reach(left); ++y) {
      Areas& areas = areas_[left][y + reach(left)];
      areas.from = std::max(areas.from, needed[y].least);
      areas.to = std::min(areas.to, needed[y].greatest);
      // An empty range still says where the zeros end.
      if (areas.to < areas.from) areas.to = areas.from = std::min(areas.from, needed[y].least);
    }
    Extremes next(steps);
    for (int y = -left - 2; y <= left + 1; ++y) {
      for (const int to : {y - 1, y, y + 1}) {
        if (needed[to].least == kNever) continue;
        next[y].least = std::min(next[y].least, std::max(0, needed[to].least - to));
        next[y].greatest = std::max({next[y].greatest, 0, needed[to].greatest - to});
      }
    }
    needed = next;
    stop.check();
  }
}

size_t WalkPlan::cells(int left) const {
  size_t total = 0;
  for (const Areas areas : areas_[left]) total += areas.size();
  return total;
}

}  // namespace quod::degrees
