// Constants that a field multiplies by, and the reductions that the integer fields share.
#pragma once

#include "kernels/common/simd.h"
#include "kernels/ntt.h"

namespace libpoly {

// A field uses the members that it needs, and the compiler drops the rest.
template <class V>
struct Twiddle {
  V value;
  V companion;
  V companion_high;  // the high half of each word of the companion, in the low half
};

template <class S, class V>
POLY_INLINE Twiddle<V> make_twiddle(V value, V companion) {
  return {value, companion, bits_as<V>(bits_as<typename S::U64>(companion) >> 32)};
}

// `Period` consecutive roots, repeated across the lanes.
template <class F, int Period>
POLY_INLINE Twiddle<typename F::Vector> load_twiddle(Roots roots, int64_t index) {
  using V = typename F::Vector;
  const int64_t offset = index * static_cast<int64_t>(sizeof(Lane<V>));
  const V value = load_repeating<V, Period>(roots.values + offset);
  const V companion = load_repeating<V, Period>(roots.companions + offset);
  if constexpr (Period == 1 && sizeof(Lane<V>) == 4) return {value, companion, companion};
  else return make_twiddle<typename F::Simd>(value, companion);
}

// Integers in [0, bound p), for a bound of at most Limit.
template <class S, class V, int Limit>
class LazyIntegers {
 public:
  using Simd = S;
  using Vector = V;
  using Integers = V;
  static constexpr int limit = Limit;

  POLY_INLINE explicit LazyIntegers(const PrimeConstants& prime)
      : p(splat<V>(prime.p)), inverse(splat<V>(prime.inverse)) {}

  POLY_INLINE V add(V x, V y) const { return x + y; }

  // For y <= Offset p.
  template <int Offset>
  POLY_INLINE V sub(V x, V y) const {
    return x + times_p<Offset>() - y;
  }

  // From under From p to under To p, for a power of two To. Where a subtraction wraps, the
  // minimum rejects it.
  template <int To, int From>
  POLY_INLINE V below(V x) const {
    if constexpr (From <= To) {
      return x;
    } else {
      x = below<2 * To, From>(x);
      return lesser(x, x - times_p<To>());
    }
  }

  POLY_INLINE V from_integers(V x) const { return x; }

 protected:
  template <int Multiple>
  POLY_INLINE V times_p() const {
    return p << __builtin_ctz(Multiple);
  }

  V p, inverse;
};

}  // namespace libpoly
