// Primes under 2^50 on the 52-bit multiplier, with Shoup's product.
//
// At 48 bits there is room to skip most reductions, and values count by their low 52 bits only.
// The multiplier ignores the junk above, so it is cleared only before a comparison.
#pragma once

#include "kernels/avx512ifma/simd.h"
#include "kernels/common/combine.h"
#include "kernels/common/twiddle.h"

namespace libpoly::avx512ifma {

template <int Bits>
class Field52 : public LazyIntegers<Simd, Simd::U64, 1 << (52 - Bits)> {
  using S = avx512ifma::Simd;
  using V = S::U64;
  static constexpr bool roomy = Bits == 48;

 public:
  static_assert(Bits == 48 || Bits == 50);
  static constexpr int prime_bits = Bits, radix_bits = 52, max_primes = roomy ? 3 : max_crt_primes;
  static constexpr int forward_bound = roomy ? 8 : 4, inverse_bound = roomy ? 4 : 2;

  POLY_INLINE explicit Field52(const PrimeConstants& prime)
      : Field52::LazyIntegers(prime),
        minus_p_(-this->p),
        unit_companion_(splat<V>(prime.unit_companion)) {}

  // Any x, to under 2p: the companion is floor(w 2^52 / p), so the quotient is at most 1 short.
  POLY_INLINE V mul(V x, const Twiddle<V>& w) const {
    const V q = S::add_high(V{}, x, w.companion);
    const V product = S::add_low(S::add_low(V{}, x, w.value), q, minus_p_);
    return roomy ? product : product & S::mask52;
  }

  // The product by 1.
  POLY_INLINE V reduce(V x) const {
    return S::add_low(x, S::add_high(V{}, x, unit_companion_), minus_p_);
  }

  // From w 2^52 = companion p + scaled, for w that is not 0.
  POLY_INLINE Twiddle<V> twiddle(V scaled) const {
    const V companion = S::add_low(V{}, scaled, -this->inverse);
    return {S::add_high(splat<V>(1), companion, this->p), companion, V{}};
  }

  // These two take a result of mul. At 48 bits that is small enough for a digit as it is.
  POLY_INLINE V to_integers(V x) const { return this->template below<1, 2>(clean(x)); }

  POLY_INLINE Digit<S> digit(V x) const {
    if constexpr (roomy) return Digit<S>::from_integer(clean(x));
    x = to_integers(x);
    return Digit<S>::from_integer(x - if_less(this->p >> 1, x, this->p));
  }

  POLY_INLINE V prepare(V b) const {
    return this->template below < roomy ? 2 : 1, forward_bound > (clean(b));
  }

  struct Leaf {
    V a, wrapped, low, high;
  };

  // At 50 bits a <= 2p and b < p; at 48, a < 8p and b < 2p. Eight products then sum to under
  // 2^52 p times twice the inverse bound, and Montgomery's step adds at most p.
  template <bool Minus>
  POLY_INLINE Leaf begin_leaf(V a, const std::byte* /*b*/, const Twiddle<V>& w) const {
    const V wrapped = Minus ? this->template times_p<2>() - mul(a, w) : mul(a, w);
    return {roomy ? a : this->template below<2, 4>(a), wrapped, V{}, this->p};
  }

  template <int J>
  POLY_INLINE void add_term(Leaf& leaf, const std::byte* b) const {
    const V shifted = shift_lanes<S, J>(leaf.a, leaf.wrapped);
    const V term = load_repeating<V, 1>(b + 8 * J);
    leaf.low = S::add_low(leaf.low, shifted, term);
    leaf.high = S::add_high(leaf.high, shifted, term);
  }

  POLY_INLINE V end_leaf(const Leaf& leaf) const {
    const V multiple = S::add_high(V{}, S::add_low(V{}, leaf.low, this->inverse), this->p);
    const V x = leaf.high + (leaf.low >> 52) - multiple;
    return this->template below<inverse_bound, 2 * inverse_bound + 1>(x);
  }

 private:
  POLY_INLINE static V clean(V x) { return roomy ? x & S::mask52 : x; }

  V minus_p_, unit_companion_;
};

}  // namespace libpoly::avx512ifma
