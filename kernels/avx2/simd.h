// AVX2 with FMA. kernels/common/simd.h says what each member does.
#pragma once

#include <immintrin.h>

#include "kernels/common/simd.h"

namespace libpoly::avx2 {

struct Simd {
  using U64 [[gnu::vector_size(32)]] = uint64_t;
  using I64 [[gnu::vector_size(32)]] = int64_t;
  using U32 [[gnu::vector_size(32)]] = uint32_t;
  using F64 [[gnu::vector_size(32)]] = double;
  static constexpr bool fast_mul64 = false;
  static constexpr int registers = 16;

  template <class V>
  POLY_INLINE static __m256i raw(V x) {
    return reinterpret_cast<__m256i>(x);
  }

  POLY_INLINE static U64 mul32(U64 x, U64 y) {
    return bits_as<U64>(_mm256_mul_epu32(raw(x), raw(y)));
  }

  POLY_INLINE static U64 mul32_signed(U64 x, U64 y) {
    return bits_as<U64>(_mm256_mul_epi32(raw(x), raw(y)));
  }

  POLY_INLINE static U32 mul_high32(U32 x, U32 y, U32 y_high) {
    const __m256i even = _mm256_mul_epu32(raw(x), raw(y));
    const __m256i odd = _mm256_mul_epu32(_mm256_shuffle_epi32(raw(x), 0xf5), raw(y_high));
    return bits_as<U32>(_mm256_blend_epi32(_mm256_shuffle_epi32(even, 0xf5), odd, 0xaa));
  }

  POLY_INLINE static U32 mul_add16(U32 x, U32 y) {
    return bits_as<U32>(_mm256_madd_epi16(raw(x), raw(y)));
  }

  POLY_INLINE static F64 fma(F64 x, F64 y, F64 z) { return _mm256_fmadd_pd(x, y, z); }
  POLY_INLINE static F64 fms(F64 x, F64 y, F64 z) { return _mm256_fmsub_pd(x, y, z); }
  POLY_INLINE static F64 fnma(F64 x, F64 y, F64 z) { return _mm256_fnmadd_pd(x, y, z); }

  template <int Bytes>
  POLY_INLINE static U64 align(U64 low, U64 high) {
    const __m256i middle = _mm256_permute2x128_si256(raw(low), raw(high), 0x21);
    if constexpr (Bytes < 16) return bits_as<U64>(_mm256_alignr_epi8(middle, raw(low), Bytes));
    else if constexpr (Bytes == 16) return bits_as<U64>(middle);
    else return bits_as<U64>(_mm256_alignr_epi8(raw(high), middle, Bytes - 16));
  }

  POLY_INLINE static bool any_top_bit(U64 x) { return _mm256_movemask_pd(bits_as<F64>(x)) != 0; }

  // Masked moves are slow on some processors, and emulators fault on their masked lanes.
  POLY_INLINE static U64 load_first(const uint64_t* from, int64_t count) {
    return U64{from[0], count > 1 ? from[1] : 0, count > 2 ? from[2] : 0, 0};
  }

  POLY_INLINE static void store_first(uint64_t* to, U64 x, int64_t count) {
    to[0] = x[0];
    if (count > 1) to[1] = x[1];
    if (count > 2) to[2] = x[2];
  }
};

}  // namespace libpoly::avx2
