// AArch64 Advanced SIMD. kernels/common/simd.h says what each member does.
#pragma once

#include <arm_neon.h>

#include "kernels/common/simd.h"

namespace libpoly::neon {

struct Simd {
  using U64 [[gnu::vector_size(16)]] = uint64_t;
  using I64 [[gnu::vector_size(16)]] = int64_t;
  using U32 [[gnu::vector_size(16)]] = uint32_t;
  using F64 [[gnu::vector_size(16)]] = double;
  static constexpr bool fast_mul64 = false;
  static constexpr int registers = 32;

  POLY_INLINE static U64 mul32(U64 x, U64 y) { return vmull_u32(vmovn_u64(x), vmovn_u64(y)); }

  POLY_INLINE static U64 mul32_signed(U64 x, U64 y) {
    return vreinterpretq_u64_s64(
        vmull_s32(vreinterpret_s32_u32(vmovn_u64(x)), vreinterpret_s32_u32(vmovn_u64(y))));
  }

  POLY_INLINE static U32 mul_high32(U32 x, U32 y, U32 /*y_high*/) {
    return vuzp2q_u32(vreinterpretq_u32_u64(vmull_u32(vget_low_u32(x), vget_low_u32(y))),
                      vreinterpretq_u32_u64(vmull_high_u32(x, y)));
  }

  POLY_INLINE static U32 mul_add16(U32 x, U32 y) {
    const int16x8_t u = vreinterpretq_s16_u32(x), v = vreinterpretq_s16_u32(y);
    return vreinterpretq_u32_s32(
        vpaddq_s32(vmull_s16(vget_low_s16(u), vget_low_s16(v)), vmull_high_s16(u, v)));
  }

  POLY_INLINE static F64 fma(F64 x, F64 y, F64 z) { return vfmaq_f64(z, x, y); }
  POLY_INLINE static F64 fms(F64 x, F64 y, F64 z) { return vfmaq_f64(-z, x, y); }
  POLY_INLINE static F64 fnma(F64 x, F64 y, F64 z) { return vfmsq_f64(z, x, y); }

  template <int Bytes>
  POLY_INLINE static U64 align(U64 low, U64 high) {
    return vreinterpretq_u64_u8(
        vextq_u8(vreinterpretq_u8_u64(low), vreinterpretq_u8_u64(high), Bytes));
  }

  POLY_INLINE static bool any_top_bit(U64 x) { return (x[0] | x[1]) >> 63 != 0; }

  POLY_INLINE static U64 load_first(const uint64_t* from, int64_t /*count*/) {
    return U64{*from, 0};
  }
  POLY_INLINE static void store_first(uint64_t* to, U64 x, int64_t /*count*/) { *to = x[0]; }
};

}  // namespace libpoly::neon
