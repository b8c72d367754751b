// A view of a bit-sliced matrix over Z/4: each row is a plane of low bits and a plane of high bits.
#pragma once

#include <cstddef>
#include <cstdint>

namespace quod {

template <class Word>
struct PlanesOf {
  Word* data;
  size_t rows, words;
  ptrdiff_t row_stride, plane_stride;

  Word* low(size_t row) const { return data + static_cast<ptrdiff_t>(row) * row_stride; }
  Word* high(size_t row) const { return low(row) + plane_stride; }
};

using Planes = PlanesOf<uint64_t>;
using ConstPlanes = PlanesOf<const uint64_t>;

}  // namespace quod
