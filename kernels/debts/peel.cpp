#include "debts/peel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

namespace quod::debts {
namespace {

// Numbered entries by their sums, in chains that shed the entries that are used up.
class Chains {
 public:
  explicit Chains(std::vector<Amount> sums)
      : sums_(std::move(sums)),
        bits_(std::bit_width(2 * sums_.size() + 1)),
        head_(size_t{1} << bits_, -1),
        next_(sums_.size()),
        present_(size_t{8} << bits_) {
    for (size_t i = 0; i < sums_.size(); ++i) {
      next_[i] = head_[slot(sums_[i])];
      head_[slot(sums_[i])] = i;
      present_[fine_slot(sums_[i])] = true;
    }
  }

  // An entry with this sum that `fits`, or -1.
  template <class UsedUp, class Fits>
  int find(Amount sum, UsedUp used_up, Fits fits, Work& work) {
    if (!present_[fine_slot(sum)]) return -1;
    for (int* link = &head_[slot(sum)]; *link >= 0;) {
      const int entry = *link;
      work.spend(3);
      if (used_up(entry)) {
        *link = next_[entry];
      } else if (sums_[entry] == sum && fits(entry)) {
        return entry;
      } else {
        link = &next_[entry];
      }
    }
    return -1;
  }

 private:
  size_t fine_slot(Amount sum) const { return uint64_t(sum) * 0x9e3779b97f4a7c15 >> (61 - bits_); }
  size_t slot(Amount sum) const { return fine_slot(sum) / 8; }

  const std::vector<Amount> sums_;
  const int bits_;
  std::vector<int> head_, next_;
  // Fits the cache, and answers most searches that fail. Only one thread uses it.
  std::vector<bool> present_;  // I_KNOW_VECTOR_BOOL
};

// Calls visit(sum) for each way to fill `chosen` with people who are still free.
template <class Visit>
void for_each_subset(const std::vector<Amount>& amounts, const std::vector<char>& taken,
                     Group& chosen, size_t depth, Amount sum, Visit& visit) {
  if (depth == chosen.size()) return visit(sum);
  for (size_t i = depth ? chosen[depth - 1] + 1 : 0; i < amounts.size(); ++i) {
    if (depth && taken[chosen[0]]) return;
    if (taken[i]) continue;
    chosen[depth] = i;
    for_each_subset(amounts, taken, chosen, depth + 1, sum + amounts[i], visit);
  }
}

}  // namespace

void peel_triples(const std::vector<Amount>& amounts, size_t tries, std::vector<Group>& found,
                  Work& work) {
  std::vector<char> taken(amounts.size());
  std::array<std::vector<int>, 2> by_sign;
  for (size_t i = 0; i < amounts.size(); ++i) by_sign[amounts[i] > 0].push_back(i);
  Chains chains(amounts);
  for (size_t i = 0; i < amounts.size(); ++i) {
    if (taken[i]) continue;
    // The larger partner has the other sign, and between half and all of the magnitude.
    const auto& others = by_sign[amounts[i] < 0];
    const auto first = std::lower_bound(others.begin(), others.end(), int(i));
    const size_t range =
        std::partition_point(
            first, others.end(),
            [&](int j) { return 2 * std::abs(amounts[j]) >= std::abs(amounts[i]); }) -
        first;
    size_t at = range ? i * 2654435761 % range : 0;
    for (size_t k = 0; k < std::min(range, tries); ++k) {
      if (k % 2 == 0) work.spend(1);
      const int j = first[at];
      if (++at == range) at = 0;
      if (taken[j]) continue;
      const int third = chains.find(
          -amounts[i] - amounts[j], [&](int e) { return taken[e]; }, [&](int e) { return e != j; },
          work);
      if (third < 0) continue;
      taken[i] = taken[j] = taken[third] = true;
      found.push_back({int(i), j, third});
      break;
    }
  }
}

void peel_groups(const std::vector<Amount>& amounts, int size, std::vector<Group>& found,
                 Work& work) {
  if (size < 4 || size > 8) throw std::invalid_argument("the size must be from 4 to 8");
  std::vector<char> taken(amounts.size());
  const size_t half = size / 2;
  std::vector<Amount> sums;
  Group stored, chosen(half);
  auto store = [&](Amount sum) {
    work.spend(2);
    sums.push_back(sum);
    stored.insert(stored.end(), chosen.begin(), chosen.end());
  };
  for_each_subset(amounts, taken, chosen, 0, 0, store);
  Chains chains(std::move(sums));
  const auto is_taken = [&](int person) { return taken[person]; };
  const auto is_chosen = [&](int person) { return std::ranges::count(chosen, person) > 0; };
  const auto any = [&](int entry, auto test) {
    return std::any_of(stored.begin() + entry * half, stored.begin() + (entry + 1) * half, test);
  };
  auto complete = [&](Amount sum) {
    work.spend(2);
    const int entry = chains.find(
        -sum, [&](int e) { return any(e, is_taken); }, [&](int e) { return !any(e, is_chosen); },
        work);
    if (entry < 0) return;
    Group group = chosen;
    group.insert(group.end(), stored.begin() + entry * half, stored.begin() + (entry + 1) * half);
    for (int person : group) taken[person] = true;
    found.push_back(group);
  };
  chosen.resize(size - half);
  for_each_subset(amounts, taken, chosen, 0, 0, complete);
}

}  // namespace quod::debts
