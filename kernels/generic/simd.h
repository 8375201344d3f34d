// A single lane, for the templates in kernels/common.
#pragma once

#include <cstdint>

namespace libpoly::generic {

struct Simd {
  using U64 = uint64_t;
};

}  // namespace libpoly::generic
