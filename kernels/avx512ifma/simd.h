// AVX-512 with the 52-bit multiply-add.
#pragma once

#include "kernels/avx512/simd.h"

namespace libpoly::avx512ifma {

struct Simd : avx512::Simd {
  static constexpr uint64_t mask52 = (uint64_t{1} << 52) - 1;

  // sum plus the low or the high 52 bits of x y, where x and y count by their low 52 bits only.
  POLY_INLINE static U64 add_low(U64 sum, U64 x, U64 y) {
    return bits_as<U64>(_mm512_madd52lo_epu64(raw(sum), raw(x), raw(y)));
  }

  POLY_INLINE static U64 add_high(U64 sum, U64 x, U64 y) {
    return bits_as<U64>(_mm512_madd52hi_epu64(raw(sum), raw(x), raw(y)));
  }
};

}  // namespace libpoly::avx512ifma
