#include "macaulay/dense.hpp"

#include <algorithm>

#include "common/cpu.hpp"

namespace quod::macaulay {
namespace {

// to += factor * from, with Shoup's precomputed quotient in place of a division.
[[gnu::always_inline]] inline void add_multiple(uint32_t* __restrict to,
                                                const uint32_t* __restrict from, size_t size,
                                                Value factor, Value p) {
  if (p == 2) {
    for (size_t i = 0; i < size; ++i) to[i] ^= from[i];
    return;
  }
  const uint32_t scaled = (uint64_t{factor} << 32) / p;
  for (size_t i = 0; i < size; ++i) {
    const uint32_t product = factor * from[i] - uint32_t(uint64_t{scaled} * from[i] >> 32) * p;
    const uint32_t sum = to[i] + std::min(product, product - p);
    to[i] = std::min(sum, sum - p);
  }
}

void add_plain(uint32_t* to, const uint32_t* from, size_t size, Value factor, Value p) {
  add_multiple(to, from, size, factor, p);
}

#if QUOD_X86
QUOD_TARGET_AVX2 void add_avx2(uint32_t* to, const uint32_t* from, size_t size, Value factor,
                               Value p) {
  add_multiple(to, from, size, factor, p);
}
#endif

}  // namespace

DenseBasis::DenseBasis(Field field, Index rows, Index columns)
    : field_(field),
      packed_(field.p == 2),
      rows_(rows),
      width_(words(size_t{rows} + std::min(rows, columns))),
      add_multiple_(add_plain) {
#if QUOD_X86
  if (chosen_simd() != Simd::kPlain) add_multiple_ = add_avx2;
#endif
}

double DenseBasis::bytes(Field field, double rows, double columns) {
  const double rank = std::min(rows, columns);
  return rank * (rows + rank / 2) * (field.p == 2 ? 0.125 : 4);
}

void DenseBasis::eliminate(Vector& vector, size_t basis_index, Ticker& ticker) const {
  const Index pivot = pivots_[basis_index];
  const Value amount = get(vector, pivot);
  if (amount == 0) return;
  const Vector& other = basis_[basis_index];
  const size_t first = packed_ ? pivot / 32 : pivot, size = other.size() - first;
  add_multiple_(&vector[first], &other[first], size, field_.negate(amount), field_.p);
  ticker.tick(size / 8);
}

bool DenseBasis::accept(Vector& vector) {
  size_t pivot = std::ranges::find_if(vector, std::identity()) - vector.begin();
  if (packed_) pivot *= 32;
  while (pivot < rows_ && get(vector, pivot) == 0) ++pivot;
  if (pivot >= rows_) return false;
  set(vector, rows_ + rank(), 1);
  Vector& scaled = basis_.emplace_back(words(rows_ + rank() + 1));
  add_multiple_(scaled.data(), vector.data(), scaled.size(), field_.invert(get(vector, pivot)),
                field_.p);
  pivots_.push_back(pivot);
  return true;
}

std::vector<size_t> DenseBasis::insert(std::span<const std::vector<Entry>> columns,
                                       Ticker& ticker) {
  constexpr size_t kCacheWords = 1 << 16;
  const size_t batch_size = std::clamp<size_t>(kCacheWords / (width_ + 1), 4, 256);
  std::vector<size_t> accepted;
  for (size_t first = 0; first < columns.size() && rank() < rows_; first += batch_size) {
    std::vector<Vector> batch(std::min(batch_size, columns.size() - first), Vector(width_));
    for (size_t i = 0; i < batch.size(); ++i) {
      for (const auto [row, value] : columns[first + i]) set(batch[i], row, value);
    }
    const size_t old_rank = rank();
    for (size_t b = 0; b < old_rank; ++b) {
      ticker.tick(batch.size());
      for (Vector& vector : batch) eliminate(vector, b, ticker);
    }
    for (size_t i = 0; i < batch.size(); ++i) {
      for (size_t b = old_rank; b < rank(); ++b) eliminate(batch[i], b, ticker);
      if (accept(batch[i])) accepted.push_back(first + i);
    }
  }
  return accepted;
}

std::vector<Value> DenseBasis::express(std::vector<Value>& target, Ticker& ticker) const {
  Vector vector(width_);
  for (Index row = 0; row < rows_; ++row) set(vector, row, target[row]);
  for (size_t b = 0; b < rank(); ++b) eliminate(vector, b, ticker);
  for (Index row = 0; row < rows_; ++row) target[row] = get(vector, row);
  std::vector<Value> amounts(rank());
  for (size_t b = 0; b < rank(); ++b) amounts[b] = field_.negate(get(vector, rows_ + b));
  return amounts;
}

void DenseBasis::make_orthogonal(std::vector<Value>& dual, Ticker& ticker) const {
  for (size_t b = rank(); b-- > 0;) {
    Value sum = 0;
    for (Index row = pivots_[b] + 1; row < rows_; ++row) {
      sum = field_.add(sum, field_.multiply(get(basis_[b], row), dual[row]));
    }
    dual[pivots_[b]] = field_.negate(sum);
    ticker.tick(rows_);
  }
}

}  // namespace quod::macaulay
