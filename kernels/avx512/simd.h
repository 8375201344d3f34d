// AVX-512 F, DQ and BW. kernels/common/simd.h says what each member does.
#pragma once

#include <immintrin.h>

#include "kernels/common/simd.h"

namespace libpoly::avx512 {

// Full masks stand where the plain intrinsic draws a false warning from GCC 12.
struct Simd {
  using U64 [[gnu::vector_size(64)]] = uint64_t;
  using I64 [[gnu::vector_size(64)]] = int64_t;
  using U32 [[gnu::vector_size(64)]] = uint32_t;
  using F64 [[gnu::vector_size(64)]] = double;
  static constexpr bool fast_mul64 = true;
  static constexpr int registers = 32;

  template <class V>
  POLY_INLINE static __m512i raw(V x) {
    return reinterpret_cast<__m512i>(x);
  }

  POLY_INLINE static U64 mul32(U64 x, U64 y) {
    return bits_as<U64>(_mm512_maskz_mul_epu32(0xff, raw(x), raw(y)));
  }

  POLY_INLINE static U32 mul_high32(U32 x, U32 y, U32 y_high) {
    const U64 even = mul32(bits_as<U64>(x), bits_as<U64>(y));
    const U64 odd = mul32(bits_as<U64>(x) >> 32, bits_as<U64>(y_high));
    return bits_as<U32>(_mm512_mask_shuffle_epi32(raw(odd), 0x5555, raw(even), _MM_PERM_DDBB));
  }

  POLY_INLINE static U32 mul_add16(U32 x, U32 y) {
    return bits_as<U32>(_mm512_madd_epi16(raw(x), raw(y)));
  }

  POLY_INLINE static F64 fma(F64 x, F64 y, F64 z) { return _mm512_fmadd_pd(x, y, z); }
  POLY_INLINE static F64 fms(F64 x, F64 y, F64 z) { return _mm512_fmsub_pd(x, y, z); }
  POLY_INLINE static F64 fnma(F64 x, F64 y, F64 z) { return _mm512_fnmadd_pd(x, y, z); }

  template <int Bytes>
  POLY_INLINE static U64 align(U64 low, U64 high) {
    return bits_as<U64>(_mm512_maskz_alignr_epi32(0xffff, raw(high), raw(low), Bytes / 4));
  }

  POLY_INLINE static bool any_top_bit(U64 x) { return _mm512_movepi64_mask(raw(x)) != 0; }

  // Masked lanes that lie in an absent page cost hundreds of cycles, so near the end of a page the
  // vector is moved back.
  POLY_INLINE static U64 load_first(const uint64_t* from, int64_t count) {
    if (reinterpret_cast<uintptr_t>(from) % 4096 > 4096 - sizeof(U64)) [[unlikely]] {
      const auto last = static_cast<__mmask8>(0xff00 >> count);
      return bits_as<U64>(
          _mm512_maskz_compress_epi64(last, _mm512_maskz_loadu_epi64(last, from + count - 8)));
    }
    return bits_as<U64>(_mm512_maskz_loadu_epi64(static_cast<__mmask8>((1 << count) - 1), from));
  }

  POLY_INLINE static void store_first(uint64_t* to, U64 x, int64_t count) {
    _mm512_mask_storeu_epi64(to, static_cast<__mmask8>((1 << count) - 1), raw(x));
  }
};

}  // namespace libpoly::avx512
