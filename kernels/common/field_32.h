// Primes under 2^30 in 32-bit lanes, with Shoup's product.
#pragma once

#include "kernels/common/combine.h"
#include "kernels/common/factor.h"

namespace libpoly {

template <class S, int Bits>
class Field32 : public LazyIntegers<S, typename S::U32, 1 << (32 - Bits)> {
  using V = typename S::U32;
  using U64 = typename S::U64;

 public:
  static_assert(Bits == 28 || Bits == 30);
  static constexpr int prime_bits = Bits, radix_bits = 32, max_primes = 2;
  static constexpr int forward_bound = Bits == 30 ? 4 : 12, inverse_bound = Bits == 30 ? 2 : 4;

  POLY_INLINE explicit Field32(const PrimeConstants& prime) : Field32::LazyIntegers(prime) {}

  // Any x, to under 2p: the companion is floor(w 2^32 / p), so the quotient is at most 1 short.
  POLY_INLINE V mul(V x, const Factor<V>& w) const {
    return x * w.value - S::mul_high32(x, w.companion, w.companion_high) * this->p;
  }

  // From w 2^32 = companion p + scaled, for w that is not 0.
  POLY_INLINE Factor<V> factor(V scaled) const {
    const V companion = -scaled * this->inverse;
    return make_factor<S>(S::mul_high32(companion, this->p, this->p) + 1, companion);
  }

  // These two take a result of mul.
  POLY_INLINE V to_integers(V x) const { return this->template below<1, 2>(x); }

  template <int Half>
  POLY_INLINE Digit<S> digit(V x) const {
    return Digit<S>::from_integer(widen<S, Half>(x));
  }

  POLY_INLINE V prepare(V b) const { return this->template below<1, forward_bound>(b); }

  // Both operands are at most 2^30 and b is under p, so 16 products sum to under 2^34 p. The odd
  // lanes of one shift are the even lanes of the one before.
  template <bool Minus>
  POLY_INLINE V multiply(V a, const std::byte* b, const Factor<V>& w) const {
    constexpr int bound = 1 << (30 - Bits);
    a = this->template below<bound, forward_bound>(a);
    V wrapped = this->template below<bound, 2>(mul(a, w));
    if constexpr (Minus) wrapped = this->template times_p<bound>() - wrapped;
    U64 even{}, odd{}, previous = bits_as<U64>(a) >> 32;
    unroll<lanes<V>>([&](auto j) POLY_INLINE_LAMBDA {
      const auto shifted = bits_as<U64>(shift_lanes<S, j>(a, wrapped));
      const auto term = bits_as<U64>(load_repeating<V, 1>(b + 4 * j));
      even += S::mul32(shifted, term);
      odd += S::mul32(previous, term);
      previous = shifted;
    });
    return montgomery(even, odd);
  }

 private:
  static constexpr int high_index(int i) { return i % 2 == 0 ? i + 1 : i + lanes<V>; }

  POLY_INLINE static V high_halves(U64 even, U64 odd) {
    return shuffle<high_index>(bits_as<V>(even), bits_as<V>(odd));
  }

  // Divides sums under 2^30 p lanes by 2^32.
  POLY_INLINE V montgomery(U64 even, U64 odd) const {
    const auto multiple = [&](U64 sum) POLY_INLINE_LAMBDA {
      return S::mul32(S::mul32(sum, bits_as<U64>(this->inverse)), bits_as<U64>(this->p));
    };
    const V high = this->template below<2, lanes<V> / 4>(high_halves(even, odd));
    const V x = this->template sub<1>(high, high_halves(multiple(even), multiple(odd)));
    return this->template below<inverse_bound, lanes<V> == 4 ? 2 : 3>(x);
  }
};

}  // namespace libpoly
