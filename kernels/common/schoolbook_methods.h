// The arithmetic of kernels/common/schoolbook.h, for each width of coefficient.
#pragma once

#include "kernels/common/matrix_kernel.h"

namespace libpoly {

// On an accumulator's scheme.
template <class Scheme>
struct WordMethod : Scheme {
  using Vector = typename Scheme::Simd::U64;
  using Sum = Accumulator<Scheme>;
  static constexpr auto multiply_matrices = MatrixKernel<Scheme>::multiply;
  static constexpr int terms = 1;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) {
    unroll<Scheme::a_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { limbs[i] = limb<Scheme::a_limbs, Scheme::a_bits, i>(x); });
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    unroll<Scheme::b_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { limbs[i] = limb<Scheme::b_limbs, Scheme::b_bits, i>(x); });
  }
};

// Tiny moduli: a 32-bit lane holds (a[i], a[i - 1]) or (b[j], b[j + 1]), for two terms a step.
template <class S>
struct HalfWordMethod {
  using Simd = S;
  using Vector = typename S::U32;
  using U64 = typename S::U64;
  static constexpr int operand_bits = 15, sum_bits = 32, a_limbs = 1, b_limbs = 1;
  static constexpr int vectors = 4;
  static constexpr int terms = 2;
  static constexpr auto multiply_matrices = nullptr;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector before) {
    limbs[0] = x | shift_lanes<S, 1>(x, before) << 16;
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    limbs[0] = x | bits_as<Vector>(bits_as<U64>(x) >> 16);
  }

  struct Sum {
    POLY_INLINE void clear() { sum = Vector{}; }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) { sum += S::mul_add16(*a, *b); }

    // Shoup's product by 1.
    POLY_INLINE Vector reduce(const Modulus& modulus) const {
      const auto n = splat<Vector>(modulus.n);
      const auto companion = splat<Vector>(modulus.digit_weights[0].quotient >> 32);
      const Vector r = sum - S::mul_high32(sum, companion, companion) * n;
      return lesser(r, r - n);
    }

    Vector sum;
  };
};

// Moduli of up to 16 bits: a is centred, so that it fits a signed half, and b is cut into bytes.
// sum_bits allows 2^8 terms of up to 2^15 * 255 in size, or 2^9 of half that. So a sum is within
// 2^31 - 2^23 of 0, and the last multiple of n up to 2^31 moves it into [0, 2^32).
template <class S>
struct ByteMethod : HalfWordMethod<S> {
  using Vector = typename S::U32;
  using Half = HalfWordMethod<S>;
  static constexpr int operand_bits = 16, sum_bits = 40, b_limbs = 2;

  POLY_INLINE static Vector centred(Vector x, Vector n) {
    return (x - (n & bits_as<Vector>(x + x >= n))) & 0xffff;
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    Half::cut_b(&limbs[0], x & 0xff);
    Half::cut_b(&limbs[1], x >> 8);
  }

  struct Sum {
    POLY_INLINE void clear() { low.clear(), high.clear(); }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) {
      low.add_limbs(a, b);
      high.add_limbs(a, b + 1);
    }

    POLY_INLINE Vector reduce(const Modulus& modulus) const {
      const auto offset = splat<Vector>(modulus.n * (modulus.digit_weights[0].quotient >> 33));
      const auto residue = [&](Vector x)
                               POLY_INLINE_LAMBDA { return typename Half::Sum{x}.reduce(modulus); };
      return residue(residue(low.sum + offset) + (residue(high.sum + offset) << 8));
    }

    typename Half::Sum low, high;
  };
};

// Integers modulo 2^64.
template <class S>
struct WrappingMethod {
  using Simd = S;
  using Vector = typename S::U64;
  static constexpr int a_limbs = 1, b_limbs = 1, vectors = 4, terms = 1;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) { *limbs = x; }
  POLY_INLINE static void cut_b(Vector* limbs, Vector x) { *limbs = x; }

  struct Sum {
    POLY_INLINE void clear() { sum = Vector{}; }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) { sum += *a * *b; }
    POLY_INLINE Vector reduce(const Modulus& /*none*/) const { return sum; }

    Vector sum;
  };
};

// The same for signed integers of 32 bits.
template <class S>
struct HalvesMethod : WrappingMethod<S> {
  using Vector = typename S::U64;

  struct Sum : WrappingMethod<S>::Sum {
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) {
      this->sum += S::mul32_signed(*a, *b);
    }
  };
};

// Signed integers under 2^51 in size, as doubles. Sums that are as small are exact, and go back to
// integers; the others stay doubles.
template <class S, bool Exact>
struct DoubleMethod : WrappingMethod<S> {
  using Vector = typename S::U64;
  using F64 = typename S::F64;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) { cut_b(limbs, x); }
  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    *limbs = bits_as<Vector>(Digit<S>::from_integer(x).real);
  }

  struct Sum {
    POLY_INLINE void clear() { sum = F64{}; }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) {
      sum = S::fma(bits_as<F64>(*a), bits_as<F64>(*b), sum);
    }
    POLY_INLINE Vector reduce(const Modulus& /*none*/) const {
      return Exact ? Digit<S>::nearest(sum).integer : bits_as<Vector>(sum);
    }

    F64 sum;
  };
};

}  // namespace libpoly
