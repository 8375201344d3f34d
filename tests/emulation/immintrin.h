// The AVX-512 intrinsics that the kernels use, in plain C++, lane by lane. With this in place of
// the compiler's header, the AVX-512 sets run on any x86 processor with AVX2; qemu cannot run them.
#pragma once

#include <cstdint>

// NOLINTBEGIN: the names are Intel's
using __m512i [[gnu::vector_size(64)]] = long long;
using __mmask8 = uint8_t;
constexpr int _MM_PERM_DDBB = 0xf5;

namespace emulation {

using U64 [[gnu::vector_size(64)]] = uint64_t;
using U32 [[gnu::vector_size(64)]] = uint32_t;
using I16 [[gnu::vector_size(64)]] = int16_t;
using F64 [[gnu::vector_size(64)]] = double;

// The vector of lane(i), which is 0 where the mask's bit i is.
template <class V, class Lane>
[[gnu::always_inline]] inline __m512i lanewise(unsigned mask, Lane lane) {
  V result{};
  for (unsigned i = 0; i < sizeof result / sizeof result[0]; ++i)
    if ((mask >> i & 1) != 0) result[i] = lane(i);
  return __m512i(result);
}

inline unsigned __int128 product52(uint64_t x, uint64_t y) {
  return static_cast<unsigned __int128>(x << 12 >> 12) * (y << 12 >> 12);
}

}  // namespace emulation

#define INTRINSIC [[gnu::noinline]] inline

INTRINSIC __m512i _mm512_maskz_mul_epu32(unsigned mask, __m512i x, __m512i y) {
  return emulation::lanewise<emulation::U64>(
      mask, [&](unsigned i) { return uint64_t{uint32_t(x[i])} * uint32_t(y[i]); });
}

INTRINSIC __m512i _mm512_madd52lo_epu64(__m512i sum, __m512i x, __m512i y) {
  return emulation::lanewise<emulation::U64>(0xff, [&](unsigned i) {
    return sum[i] + (uint64_t(emulation::product52(x[i], y[i])) << 12 >> 12);
  });
}

INTRINSIC __m512i _mm512_madd52hi_epu64(__m512i sum, __m512i x, __m512i y) {
  return emulation::lanewise<emulation::U64>(
      0xff, [&](unsigned i) { return sum[i] + uint64_t(emulation::product52(x[i], y[i]) >> 52); });
}

INTRINSIC __m512i _mm512_madd_epi16(__m512i x, __m512i y) {
  const auto a = emulation::I16(x), b = emulation::I16(y);
  return emulation::lanewise<emulation::U32>(0xffff, [&](unsigned i) {
    return uint32_t(a[2 * i] * b[2 * i]) + uint32_t(a[2 * i + 1] * b[2 * i + 1]);
  });
}

INTRINSIC emulation::F64 _mm512_fmadd_pd(emulation::F64 x, emulation::F64 y, emulation::F64 z) {
  for (int i = 0; i < 8; ++i) z[i] = __builtin_fma(x[i], y[i], z[i]);
  return z;
}

inline emulation::F64 _mm512_fmsub_pd(emulation::F64 x, emulation::F64 y, emulation::F64 z) {
  return _mm512_fmadd_pd(x, y, -z);
}

inline emulation::F64 _mm512_fnmadd_pd(emulation::F64 x, emulation::F64 y, emulation::F64 z) {
  return _mm512_fmadd_pd(-x, y, z);
}

INTRINSIC __m512i _mm512_mask_shuffle_epi32(__m512i other, unsigned mask, __m512i x, int order) {
  return emulation::lanewise<emulation::U32>(0xffff, [&](unsigned i) {
    return (mask >> i & 1) != 0 ? emulation::U32(x)[i / 4 * 4 + (order >> 2 * (i % 4) & 3)]
                                : emulation::U32(other)[i];
  });
}

INTRINSIC __m512i _mm512_maskz_alignr_epi32(unsigned mask, __m512i high, __m512i low, int shift) {
  return emulation::lanewise<emulation::U32>(mask, [&](unsigned i) {
    return emulation::U32(i + shift < 16 ? low : high)[(i + shift) % 16];
  });
}

INTRINSIC __mmask8 _mm512_movepi64_mask(__m512i x) {
  unsigned mask = 0;
  for (int i = 0; i < 8; ++i) mask |= (x[i] < 0 ? 1U : 0U) << i;
  return mask;
}

INTRINSIC __m512i _mm512_maskz_compress_epi64(__mmask8 mask, __m512i x) {
  __m512i result{};
  for (int i = 0, count = 0; i < 8; ++i)
    if ((mask >> i & 1) != 0) result[count++] = x[i];
  return result;
}

INTRINSIC __m512i _mm512_maskz_loadu_epi64(__mmask8 mask, const uint64_t* from) {
  return emulation::lanewise<emulation::U64>(mask, [&](unsigned i) { return from[i]; });
}

INTRINSIC void _mm512_mask_storeu_epi64(uint64_t* to, __mmask8 mask, __m512i x) {
  for (int i = 0; i < 8; ++i)
    if ((mask >> i & 1) != 0) to[i] = x[i];
}
// NOLINTEND
