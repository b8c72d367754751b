// The steps of refinement along one path of the search tree, compared as they happen.
//
// The canonical leaf has the greatest trace, and a leaf that an automorphism maps to the first leaf
// has the same trace as that one. A path that can be neither is given up in mid-refinement.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace quod {

// For the refinement at the root, which has nothing to be compared with.
struct NoTrace {
  bool record(uint64_t) { return true; }
};

class Trace {
 public:
  void reset() {
    steps_.clear(), first_.clear(), best_.clear();
    leaves_first_ = leaves_best_ = kNowhere;
  }

  // Returns whether the path is still worth following.
  bool record(uint64_t step) {
    const size_t i = steps_.size();
    steps_.push_back(step);
    if (matches_first() && (i >= first_.size() || step != first_[i])) leaves_first_ = i;
    if (matches_best() && (i >= best_.size() || step != best_[i])) {
      leaves_best_ = i;
      greater_ = i >= best_.size() || step > best_[i];
    }
    return matches_first() || matches_best() || greater_;
  }

  size_t length() const { return steps_.size(); }

  void cut_to(size_t length) {
    steps_.resize(length);
    if (leaves_first_ >= length) leaves_first_ = kNowhere;
    if (leaves_best_ >= length) leaves_best_ = kNowhere;
  }

  bool matches_first() const { return leaves_first_ == kNowhere; }
  bool matches_best() const { return leaves_best_ == kNowhere; }
  bool equals_best() const { return matches_best() && steps_.size() == best_.size(); }
  bool beats_best() const { return !matches_best() && greater_; }

  void keep_as_first() { first_ = steps_, leaves_first_ = kNowhere; }
  void keep_as_best() { best_ = steps_, leaves_best_ = kNowhere; }

 private:
  static constexpr size_t kNowhere = SIZE_MAX;

  std::vector<uint64_t> steps_, first_, best_;
  size_t leaves_first_ = kNowhere, leaves_best_ = kNowhere;  // Where they first differ.
  bool greater_ = false;
};

}  // namespace quod
