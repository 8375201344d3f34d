// A single lane, for the templates in kernels/common.
#pragma once

#include <cstdint>

namespace libpoly::generic {

struct Simd {
  using U64 = uint64_t;

  static bool any_top_bit(U64 x) { return x >> 63 != 0; }
};

}  // namespace libpoly::generic
