// Primes of up to 62 and 64 bits, in words or vectors of words.
#pragma once

#include "kernels/common/twiddle.h"

namespace libpoly {

// Shoup's product, with two spare bits for lazy values.
template <class S>
class Field62 : public LazyIntegers<S, typename S::U64, 4> {
  using V = typename S::U64;

 public:
  static constexpr int prime_bits = 62, radix_bits = 64, max_primes = lanes<V> == 1 ? 3 : 0;
  static constexpr int forward_bound = 4, inverse_bound = 2;

  POLY_INLINE explicit Field62(const PrimeConstants& prime) : Field62::LazyIntegers(prime) {}

  // Any x, to under 2p: the companion is floor(w 2^64 / p), so the quotient is at most 1 short.
  // Vectors skip its carries, lose at most 2 more, and make up for it afterwards.
  POLY_INLINE V mul(V x, const Twiddle<V>& w) const {
    if constexpr (lanes<V> == 1) {
      return x * w.value - mul_high(x, w.companion) * this->p;
    } else {
      const V q = S::mul32(x >> 32, w.companion_high) + (S::mul32(x >> 32, w.companion) >> 32) +
                  (S::mul32(x, w.companion_high) >> 32);
      return this->template below<2, 4>(x * w.value - q * this->p);
    }
  }

  // From w 2^64 = companion p + scaled.
  POLY_INLINE Twiddle<V> twiddle(V scaled) const {
    const V companion = -scaled * this->inverse;
    const V carry = lesser(scaled, splat<V>(1));
    return make_twiddle<S>(mul_high64<S>(companion, this->p) + carry, companion);
  }

  // Takes a result of mul.
  POLY_INLINE V to_integers(V x) const { return this->template below<1, 2>(x); }

  POLY_INLINE V prepare(V b) const { return this->template below<1, 4>(b); }
  POLY_INLINE V negate_product(V x) const { return this->template sub<2>(V{}, x); }
  POLY_INLINE V add_products(V x, V y) const { return this->template below<2, 4>(x + y); }
};

// Montgomery's product, with every value in [0, p).
template <class S>
class Field64 {
  using V = typename S::U64;

 public:
  using Simd = S;
  using Vector = V;
  using Integers = V;
  static constexpr int prime_bits = 64, radix_bits = 64, max_primes = 0;
  static constexpr int limit = 1, forward_bound = 1, inverse_bound = 1;

  POLY_INLINE explicit Field64(const PrimeConstants& prime)
      : p_(splat<V>(prime.p)), inverse_(splat<V>(prime.inverse)) {}

  POLY_INLINE V add(V x, V y) const { return add_mod(x, y, p_); }

  template <int>
  POLY_INLINE V sub(V x, V y) const {
    return sub_mod(x, y, p_);
  }

  // The two products agree in their low words, and their high words are under p.
  POLY_INLINE V mul(V x, const Twiddle<V>& w) const {
    return sub_mod(mul_high64<S>(x, w.value), mul_high64<S>(x * w.companion, p_), p_);
  }

  POLY_INLINE Twiddle<V> twiddle(V scaled) const {
    return make_twiddle<S>(scaled, scaled * inverse_);
  }

  POLY_INLINE V from_integers(V x) const { return x; }
  POLY_INLINE V to_integers(V x) const { return x; }
  POLY_INLINE V prepare(V b) const { return b; }
  POLY_INLINE V negate_product(V x) const { return sub_mod(V{}, x, p_); }
  POLY_INLINE V add_products(V x, V y) const { return add(x, y); }

 private:
  V p_, inverse_;
};

// Completes either with the product of residues. A sum of 128-bit products costs more in vectors
// than turning b into constants, once for all the lanes of a.
template <class Base>
class WordField : public Base {
  using S = typename Base::Simd;
  using V = typename Base::Vector;

 public:
  POLY_INLINE explicit WordField(const PrimeConstants& prime) : Base(prime) {}

  struct Leaf {
    V a, wrapped, sum;
    Twiddle<V> terms;
  };

  template <bool Minus>
  POLY_INLINE Leaf begin_leaf(V a, const std::byte* b, const Twiddle<V>& w) const {
    const V wrapped = Minus ? this->negate_product(this->mul(a, w)) : this->mul(a, w);
    return {a, wrapped, V{}, this->twiddle(load<V>(b))};
  }

  template <int J>
  POLY_INLINE void add_term(Leaf& leaf, const std::byte* /*b*/) const {
    Twiddle<V> term = leaf.terms;
    if constexpr (lanes < V >> 1)
      term = make_twiddle<S>(splat<V>(term.value[J]), splat<V>(term.companion[J]));
    const V product = this->mul(shift_lanes<S, J>(leaf.a, leaf.wrapped), term);
    leaf.sum = J == 0 ? product : this->add_products(leaf.sum, product);
  }

  POLY_INLINE V end_leaf(const Leaf& leaf) const { return leaf.sum; }
};

}  // namespace libpoly
