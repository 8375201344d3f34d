// Moduli under 2^50 in doubles, with a floating-point quotient.
#pragma once

#include "kernels/common/combine.h"
#include "kernels/common/twiddle.h"

namespace libpoly {

// Signed integers of size up to 8p, all exact in a double.
template <class S>
class FloatModulus {
  using V = typename S::F64;
  using U64 = typename S::U64;

 public:
  POLY_INLINE FloatModulus(uint64_t modulus, double reciprocal)
      : p_(splat<V>(static_cast<int64_t>(modulus))), reciprocal_(splat<V>(reciprocal)) {}

  // The quotient is rounded once, after the reciprocal's error of 2^-53, so the result is at most
  // p/2 + |x| 2^-53. For |x| < 2^53 that is (p + 1)/2. The quotient must not pass 2^51.
  POLY_INLINE V reduce(V x) const {
    return S::fnma(S::fma(x, reciprocal_, splat<V>(rounder)) - rounder, p_, x);
  }

  // Rounding the product adds as much error again: the result is at most p/2 + |x y| 2^-52 (1 +
  // 2^-54). For |x| <= B p <= 4p, |y| <= (p + 1)/2 and p <= 2^50 - 3, that is (1/2 + B/8) p, and
  // the quotient is in range. For x and y in [0, p) it is 3p/4.
  POLY_INLINE V product(V x, V y) const {
    const V high = x * y;
    return reduce(high) + S::fms(x, y, high);
  }

  POLY_INLINE V from_integers(U64 x) const { return Digit<S>::from_integer(x).real; }

  // From (-p, p) to [0, p).
  POLY_INLINE U64 lift(V x) const { return Digit<S>::nearest(x < 0 ? x + p_ : x).integer; }

 private:
  V p_, reciprocal_;
};

// For primes over 2^10, where codegen/ranges.py may take (p + 1)/2 as (1/2 + 2^-10) p.
template <class S>
class FieldFloat : public FloatModulus<S> {
  using V = typename S::F64;

 public:
  using Simd = S;
  using Vector = V;
  using Integers = typename S::U64;
  static constexpr int prime_bits = 50, radix_bits = 0, max_primes = max_crt_primes;
  static constexpr int limit = 8, forward_bound = 3, inverse_bound = 2;

  POLY_INLINE explicit FieldFloat(const PrimeConstants& prime)
      : FloatModulus<S>(prime.p, prime.reciprocal) {}

  POLY_INLINE V add(V x, V y) const { return x + y; }

  template <int>
  POLY_INLINE V sub(V x, V y) const {
    return x - y;
  }

  POLY_INLINE V mul(V x, const Twiddle<V>& w) const { return this->product(x, w.value); }

  POLY_INLINE Twiddle<V> twiddle(Integers w) const {
    return {this->reduce(this->from_integers(w)), V{}, V{}};
  }

  // These two take a result of mul on a value within the forward bound.
  POLY_INLINE Integers to_integers(V x) const { return this->lift(x); }

  POLY_INLINE Digit<S> digit(V x) const { return Digit<S>::from_real(this->reduce(x)); }

  POLY_INLINE V prepare(V b) const { return this->reduce(b); }

  struct Leaf {
    V a, wrapped, high, low;
  };

  template <bool Minus>
  POLY_INLINE Leaf begin_leaf(V a, const std::byte* /*b*/, const Twiddle<V>& w) const {
    a = this->reduce(a);
    return {a, this->product(a, Minus ? -w.value : w.value), splat<V>(pin), V{}};
  }

  // Operands are at most 0.57p and 0.51p, so four products sum to under 1.2 2^100. Added to `pin`
  // they stay in its binade, where steps are 2^50: the difference of two running sums is exact,
  // and a second product recovers what was rounded off, at most 2^49 a term.
  template <int J>
  POLY_INLINE void add_term(Leaf& leaf, const std::byte* b) const {
    const V shifted = shift_lanes<S, J>(leaf.a, leaf.wrapped);
    const V term = load_repeating<V, 1>(b + 8 * J);
    const V next = S::fma(shifted, term, leaf.high);
    const V lost = S::fma(shifted, term, leaf.high - next);
    leaf.low = J == 0 ? lost : leaf.low + lost;
    leaf.high = next;
    if constexpr (J % 4 == 3 || J + 1 == lanes<V>) {
      leaf.low += this->reduce(next - pin);
      leaf.high = splat<V>(pin);
    }
  }

  POLY_INLINE V end_leaf(const Leaf& leaf) const { return this->reduce(leaf.low); }

 private:
  static constexpr double pin = 0x1.8p102;
};

}  // namespace libpoly
