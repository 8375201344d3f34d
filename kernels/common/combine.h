// Reduces sums of weighted digits modulo any word, with a floating-point quotient. Sums of
// products and the Chinese remainder theorem both end here.
#pragma once

#include "kernels/common/simd.h"

namespace libpoly {

// Adding this rounds a double in [-2^51, 2^51] to an integer, which the low bits then hold.
constexpr double rounder = 0x1.8p52;
constexpr uint64_t rounder_bits = __builtin_bit_cast(uint64_t, rounder);

// A signed integer in both formats.
template <class S>
struct Digit {
  using U64 = typename S::U64;
  using F64 = typename S::F64;

  POLY_INLINE static Digit from_integer(U64 x) {
    return {x, bits_as<F64>(x + rounder_bits) - rounder};
  }

  POLY_INLINE static Digit nearest(F64 x) {
    const F64 shifted = x + rounder;
    return {bits_as<U64>(shifted) - rounder_bits, shifted - rounder};
  }

  POLY_INLINE static Digit from_real(F64 x) { return {nearest(x).integer, x}; }

  U64 integer;
  F64 real;
};

// The sum of digits[i] weights[i], modulo n. There are at most four digits, of size under
// 2^49 - 2^10, after one more of size under 2^9.
//
// Doubles estimate the sum's quotient by n. The ratios are off by 2^-55 + 2^-64, which costs 4
// times 2^-6 (and a trifle); the partial sums stay under 2^8, 2^48, 2^49, 2^50 and 2^50, so
// rounding them costs 2^-6 + 2^-5 + 2^-4 + 2^-4 (and a trifle). The error is thus under 1/4, and
// the nearest integer q leaves a remainder r with |r| < 3n/4, which wrapping integers find. For
// n > 2^63 they lose its sign. But if the estimate is over 1/4 away from q, its side is that sign;
// and if not, |r| < n/2 fits a signed word.
template <class S, int Count>
POLY_INLINE typename S::U64 combine(const Digit<S> (&digits)[Count], const Weight* weights,
                                    uint64_t modulus) {
  using U64 = typename S::U64;
  using U32 = typename S::U32;
  using F64 = typename S::F64;
  F64 estimate = digits[0].real * weights[0].ratio;
  unroll<Count - 1>([&](auto i) POLY_INLINE_LAMBDA {
    estimate = S::fma(digits[i + 1].real, splat<F64>(weights[i + 1].ratio), estimate);
  });
  const auto q = Digit<S>::nearest(estimate);
  const U64 n = splat<U64>(modulus);
  const auto each_term = [&](auto add) POLY_INLINE_LAMBDA {
    unroll<Count>([&](auto i) POLY_INLINE_LAMBDA { add(digits[i].integer, weights[i].centred); });
    add(q.integer, -modulus);
  };
  U64 r{};
  if (modulus <= uint64_t{1} << 31) {
    each_term([&](U64 x, uint64_t y) POLY_INLINE_LAMBDA { r += S::mul32(x, splat<U64>(y)); });
    return bits_as<U64>(lesser(bits_as<U32>(r), bits_as<U32>(r + n))) & 0xffffffff;
  }
  if constexpr (S::fast_mul64) {
    each_term([&](U64 x, uint64_t y) POLY_INLINE_LAMBDA { r += x * y; });
  } else {
    U32 crossed{};  // low times high halves, and high times low
    each_term([&](U64 x, uint64_t y) POLY_INLINE_LAMBDA {
      r += S::mul32(x, splat<U64>(y));
      crossed += bits_as<U32>(x) * bits_as<U32>(splat<U64>(y << 32 | y >> 32));
    });
    r += (bits_as<U64>(crossed) << 32) + (bits_as<U64>(crossed) & ~uint64_t{0xffffffff});
  }
  auto sign = bits_as<typename S::I64>(r);
  if (modulus > uint64_t{1} << 63) {
    const F64 fraction = estimate - q.real;
    sign = fraction * fraction > 1.0 / 16 ? bits_as<typename S::I64>(fraction) : sign;
  }
  return sign < 0 ? r + n : r;
}

}  // namespace libpoly
