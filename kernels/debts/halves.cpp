// Each half's subsets are kept in order of their sums, by merging in one person at a time
// (Horowitz and Sahni); one sweep then pairs opposite sums.
#include "debts/halves.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace quod::debts {
namespace {

constexpr size_t kLargestHalf = size_t{1} << 22;

struct Subset {
  Counts part;
  Amount sum;
  int64_t weight;
};
using Subsets = std::vector<Subset>;

// With `zero_sums`, only the lightest subset of each sum is kept. The empty set would then hide
// the groups that lie within one half, so those are put there.
void merge(const Subsets& old, const Subsets& fresh, Subsets& out,
           std::vector<Weighed>* zero_sums) {
  out.clear();
  out.reserve(old.size() + fresh.size());
  auto a = old.begin();
  for (const Subset& b : fresh) {
    while (a != old.end() && a->sum < b.sum) out.push_back(*a++);
    if (zero_sums && a != old.end() && a->sum == b.sum) {
      if (b.sum == 0) zero_sums->push_back({b.part, b.weight});
      out.push_back(b.weight < a->weight ? b : *a);
      ++a;
    } else {
      out.push_back(b);
    }
  }
  out.insert(out.end(), a, old.end());
}

Subsets half(const Crowd& crowd, size_t first, int64_t limit, std::vector<Weighed>* zero_sums,
             Work& work) {
  // Heavy people first, so that the list stays short for as long as it can.
  std::vector<size_t> order;
  for (size_t i = first; i < crowd.amounts.size(); i += 2) order.push_back(i);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t i, size_t j) { return crowd.weights[i] > crowd.weights[j]; });
  Subsets all{{0, 0, 0}}, fresh, next;
  for (size_t i : order) {
    for (int copy = 0; copy < crowd.counts[i]; ++copy) {
      next.clear();
      for (const Subset& s : copy == 0 ? all : fresh) {
        const int64_t weight = s.weight + crowd.weights[i];
        if (weight < limit)
          next.push_back({s.part + crowd.one(i), s.sum + crowd.amounts[i], weight});
      }
      fresh.swap(next);
      work.spend(all.size() + fresh.size());
      if (fresh.empty()) break;
      if (all.size() + fresh.size() > kLargestHalf) throw Exhausted();
      merge(all, fresh, next, zero_sums);
      all.swap(next);
    }
  }
  return all;
}

void match(const Subsets& left, Subsets right, int64_t limit, size_t most,
           std::vector<Weighed>& found, Work& work) {
  auto end = right.end();
  for (auto a = left.begin(); a != left.end();) {
    const Amount sum = a->sum;
    while (end != right.begin() && end[-1].sum > -sum) --end;
    auto begin = end;
    while (begin != right.begin() && begin[-1].sum == -sum) --begin;
    std::sort(begin, end, [](const Subset& x, const Subset& y) { return x.weight < y.weight; });
    work.spend(4 * (end - begin));
    for (; a != left.end() && a->sum == sum; ++a) {
      for (auto b = begin; b != end && a->weight + b->weight < limit; ++b) {
        if (a->part + b->part != 0) found.push_back({a->part + b->part, a->weight + b->weight});
      }
      if (found.size() > most) throw Exhausted();
    }
  }
}

bool lighter(const Weighed& a, const Weighed& b) {
  return a.weight != b.weight ? a.weight < b.weight : a.part < b.part;
}

}  // namespace

Crowd::Crowd(std::vector<Amount> amounts_, std::vector<int> counts_, std::vector<int64_t> weights_)
    : amounts(std::move(amounts_)), counts(std::move(counts_)), weights(std::move(weights_)) {
  for (int count : counts) {
    const int start = shift_.back(), end = start + std::bit_width(unsigned(count)) + 1;
    if (count < 1 || end > 128) throw std::invalid_argument("the counts do not fit 128 bits");
    everyone += Counts(count) << start;
    spare_ |= Counts{1} << (end - 1);
    shift_.push_back(end);
  }
}

Group Crowd::members(Counts part) const {
  Group group;
  for (size_t i = 0; i < amounts.size(); ++i) group.insert(group.end(), count(part, i), i);
  return group;
}

std::vector<Weighed> lightest_groups(const Crowd& crowd, int64_t limit, size_t most, Work& work) {
  std::vector<Weighed> found;
  const Subsets left = half(crowd, 0, limit, &found, work);
  match(left, half(crowd, 1, limit, &found, work), limit, SIZE_MAX, found, work);
  most = std::min(most, found.size());
  std::partial_sort(found.begin(), found.begin() + most, found.end(), lighter);
  found.resize(most);
  return found;
}

std::vector<Weighed> all_groups(const Crowd& crowd, int64_t limit, size_t most, Work& work) {
  std::vector<Weighed> found;
  const Subsets left = half(crowd, 0, limit, nullptr, work);
  match(left, half(crowd, 1, limit, nullptr, work), limit, most, found, work);
  work.spend(10 * found.size());
  std::sort(found.begin(), found.end(), lighter);
  return found;
}

}  // namespace quod::debts
