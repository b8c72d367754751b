// The dense finish: an echelon basis of the columns that sparse elimination left over.
//
// A vector holds its coordinates and then, for each basis vector, how much of the column that made
// it has been added in. Over GF(2) a word holds 32 of them.
#pragma once

#include "common/stop.hpp"
#include "macaulay/matrix.hpp"

namespace quod::macaulay {

class DenseBasis {
 public:
  DenseBasis(Field field, Index rows, Index columns);
  static double bytes(Field field, double rows, double columns);

  size_t rank() const { return basis_.size(); }
  // Inserts columns, a batch at a time so that each basis vector is fetched once for many.
  // Returns the positions in `columns` of those that enlarged the basis.
  std::vector<size_t> insert(std::span<const std::vector<Entry>> columns, Ticker& ticker);
  // Subtracts from `target` what the basis can, and returns the amount of each accepted column.
  std::vector<Value> express(std::vector<Value>& target, Ticker& ticker) const;
  // Overwrites the pivot coordinates of `dual` so that it is orthogonal to every column.
  void make_orthogonal(std::vector<Value>& dual, Ticker& ticker) const;

 private:
  using Vector = std::vector<uint32_t>;

  size_t words(size_t coordinates) const { return packed_ ? coordinates / 32 + 1 : coordinates; }
  Value get(const Vector& v, size_t i) const { return packed_ ? v[i / 32] >> i % 32 & 1 : v[i]; }
  void set(Vector& v, size_t i, Value x) const { packed_ ? v[i / 32] |= x << i % 32 : v[i] = x; }
  void eliminate(Vector& vector, size_t basis_index, Ticker& ticker) const;
  bool accept(Vector& vector);

  const Field field_;
  const bool packed_;
  const Index rows_;
  const size_t width_;
  void (*add_multiple_)(uint32_t*, const uint32_t*, size_t, Value, Value);
  std::vector<Vector> basis_;  // each is 1 at its pivot and 0 before it
  std::vector<Index> pivots_;
};

}  // namespace quod::macaulay
