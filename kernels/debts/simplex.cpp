// The revised simplex method with a dense inverse: there are at most 64 rows.
#include "debts/simplex.hpp"

namespace quod::debts {

constexpr double kTolerance = 1e-9;

Simplex::Simplex(const std::vector<int>& counts)
    : rows_(counts.size()), prices_(rows_), inverse_(rows_, std::vector<double>(rows_)) {
  for (size_t i = 0; i < rows_; ++i) {
    pool_.push_back({int(i)});
    basis_.push_back(i);
    // Slightly uneven counts keep the pivots from going round in circles.
    level_.push_back(counts[i] + 1e-8 * (100 + i * i * 7919 % 997));
    inverse_[i][i] = 1;
  }
}

void Simplex::solve(const std::vector<Group>& more, Work& work) {
  pool_.insert(pool_.end(), more.begin(), more.end());
  for (size_t pivots = 0; pivots < 100 * rows_ && pivot(); ++pivots) {
    work.spend(pool_.size() + rows_ * rows_ / 16);
  }
}

bool Simplex::pivot() {
  size_t entering = 0;
  double gain = 0;
  for (size_t j = 0; j < pool_.size(); ++j) {
    double reduced = j < rows_ ? 0 : 1;
    for (int i : pool_[j]) reduced -= prices_[i];
    if (reduced > gain) gain = reduced, entering = j;
  }
  if (gain < kTolerance) return false;
  std::vector<double> column(rows_);
  size_t leaving = rows_;
  for (size_t r = 0; r < rows_; ++r) {
    for (int i : pool_[entering]) column[r] += inverse_[r][i];
    if (column[r] < 100 * kTolerance) continue;
    if (leaving == rows_ || level_[r] * column[leaving] < level_[leaving] * column[r]) leaving = r;
  }
  if (leaving == rows_) return false;
  auto& row = inverse_[leaving];
  for (double& entry : row) entry /= column[leaving];
  level_[leaving] /= column[leaving];
  for (size_t r = 0; r < rows_; ++r) {
    prices_[r] += gain * row[r];
    if (r == leaving) continue;
    const double factor = column[r];
    for (size_t i = 0; i < rows_; ++i) inverse_[r][i] -= factor * row[i];
    level_[r] -= factor * level_[leaving];
  }
  basis_[leaving] = entering;
  return true;
}

std::vector<std::pair<double, Group>> Simplex::used() const {
  std::vector<std::pair<double, Group>> groups;
  for (size_t r = 0; r < rows_; ++r) {
    if (basis_[r] >= rows_ && level_[r] > 1e-3) groups.emplace_back(level_[r], pool_[basis_[r]]);
  }
  return groups;
}

}  // namespace quod::debts
