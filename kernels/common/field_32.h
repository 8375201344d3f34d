// Primes under 2^30 in 32-bit lanes, with Shoup's product.
#pragma once

#include "kernels/common/twiddle.h"

namespace libpoly {

template <class S, int Bits>
class Field32 : public LazyIntegers<S, typename S::U32, 1 << (32 - Bits)> {
  using V = typename S::U32;
  using U64 = typename S::U64;

 public:
  static_assert(Bits == 28 || Bits == 30);
  static constexpr int prime_bits = Bits, radix_bits = 32, max_primes = 3;
  static constexpr int forward_bound = Bits == 30 ? 4 : 12, inverse_bound = Bits == 30 ? 2 : 4;

  POLY_INLINE explicit Field32(const PrimeConstants& prime) : Field32::LazyIntegers(prime) {}

  // Any x, to under 2p: the companion is floor(w 2^32 / p), so the quotient is at most 1 short.
  POLY_INLINE V mul(V x, const Twiddle<V>& w) const {
    return x * w.value - S::mul_high32(x, w.companion, w.companion_high) * this->p;
  }

  // From w 2^32 = companion p + scaled, for w that is not 0.
  POLY_INLINE Twiddle<V> twiddle(V scaled) const {
    const V companion = -scaled * this->inverse;
    return make_twiddle<S>(S::mul_high32(companion, this->p, this->p) + 1, companion);
  }

  // Takes a result of mul.
  POLY_INLINE V to_integers(V x) const { return this->template below<1, 2>(x); }

  POLY_INLINE V prepare(V b) const { return this->template below<1, forward_bound>(b); }

  struct Leaf {
    V a, wrapped;
    U64 previous, even, odd;
  };

  // Both operands are at most 2^30 and b is under p, so 16 products sum to under 2^34 p.
  template <bool Minus>
  POLY_INLINE Leaf begin_leaf(V a, const std::byte* /*b*/, const Twiddle<V>& w) const {
    constexpr int bound = 1 << (30 - Bits);
    V wrapped = this->template below<bound, 2>(mul(a, w));
    if constexpr (Minus) wrapped = this->template times_p<bound>() - wrapped;
    a = this->template below<bound, forward_bound>(a);
    return {a, wrapped, bits_as<U64>(a) >> 32, U64{}, U64{}};
  }

  // The odd lanes of one shift are the even lanes of the one before.
  template <int J>
  POLY_INLINE void add_term(Leaf& leaf, const std::byte* b) const {
    const auto shifted = bits_as<U64>(shift_lanes<S, J>(leaf.a, leaf.wrapped));
    const auto term = bits_as<U64>(load_repeating<V, 1>(b + 4 * J));
    leaf.even = pinned(leaf.even + S::mul32(shifted, term));
    leaf.odd = pinned(leaf.odd + S::mul32(leaf.previous, term));
    leaf.previous = shifted;
  }

  POLY_INLINE V end_leaf(const Leaf& leaf) const { return montgomery(leaf.even, leaf.odd); }

  // The high halves of the words of both, in turn.
  POLY_INLINE static V high_halves(U64 even, U64 odd) {
    return shuffle<high_index>(bits_as<V>(even), bits_as<V>(odd));
  }

 private:
  static constexpr int high_index(int i) { return i % 2 == 0 ? i + 1 : i + lanes<V>; }

  // Divides sums under 2^30 p lanes by 2^32, with Montgomery's multiple of p, which is under 2^32
  // p. Up to 8 lanes a word has room to add that; with 16 it is subtracted from the high halves.
  POLY_INLINE V montgomery(U64 even, U64 odd) const {
    const auto multiple = [&](U64 sum, V inverse_or_minus) POLY_INLINE_LAMBDA {
      return S::mul32(S::mul32(sum, bits_as<U64>(inverse_or_minus)), bits_as<U64>(this->p));
    };
    const V plus = this->inverse, minus = -plus;
    if constexpr (lanes<V> <= 8) {
      const V x = high_halves(even + multiple(even, minus), odd + multiple(odd, minus));
      return this->template below<inverse_bound, lanes<V> / 4 + 1>(x);
    } else {
      const V high = this->template below<2, 4>(high_halves(even, odd));
      const V x =
          this->template sub<1>(high, high_halves(multiple(even, plus), multiple(odd, plus)));
      return this->template below<inverse_bound, 3>(x);
    }
  }
};

}  // namespace libpoly
