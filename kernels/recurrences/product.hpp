// Arithmetic on bit-sliced matrices over Z/4. The caller has checked that the shapes agree.
#pragma once

#include "common/stop.hpp"
#include "recurrences/planes.hpp"

namespace quod {

// out = a·b, where a has as many columns as b has rows, and zeros beyond them.
void multiply(Planes out, ConstPlanes a, ConstPlanes b, unsigned threads, Stop& stop);

// out = a + b or a − b; out may be a or b.
void add(Planes out, ConstPlanes a, ConstPlanes b, bool subtract, Stop& stop);

}  // namespace quod
