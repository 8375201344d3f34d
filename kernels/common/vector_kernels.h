// Arithmetic on arrays of residues, in vectors.
#pragma once

#include "kernels/common/accumulator.h"
#include "kernels/common/bit_reverse.h"
#include "kernels/common/field_float.h"
#include "kernels/sets.h"

namespace libpoly {

// Sums, differences and the range check, which also serve with a single lane.
template <class S>
struct AdditiveKernels {
  using U64 = typename S::U64;

  template <class Operation, class... Inputs>
  POLY_INLINE static void map(uint64_t* c, int64_t count, Operation operation, Inputs... inputs) {
    in_steps<lanes<U64>>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
      store_words<S>(c + i, operation(load_words<S>(inputs + i, size)...), size);
    });
  }

  template <bool Short>
  POLY_INLINE static bool all_up_to(const uint64_t* a, int64_t count, U64 largest) {
    constexpr int step = 4 * lanes<U64>;
    const auto borrows_of = [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
      return borrow<Short>(largest, load_words<S>(a + i, size));
    };
    U64 borrows{};
    for (; count >= step; a += step, count -= step)
      unroll<4>([&](int k)
                    POLY_INLINE_LAMBDA { borrows |= borrows_of(k * lanes<U64>, lanes<U64>); });
    in_steps<lanes<U64>>(
        count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA { borrows |= borrows_of(i, size); });
    return !S::any_top_bit(borrows);
  }

  static bool all_below(const uint64_t* a, int64_t count, uint64_t n) {
    const U64 largest = splat<U64>(n - 1);
    return (n - 1) >> 63 == 0 ? all_up_to<true>(a, count, largest)
                              : all_up_to<false>(a, count, largest);
  }

  static void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                  const Modulus& modulus) {
    const U64 n = splat<U64>(modulus.n);
    map(
        c, count, [&](U64 x, U64 y) POLY_INLINE_LAMBDA { return add_mod(x, y, n); }, a, b);
  }

  static void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                  const Modulus& modulus) {
    const U64 n = splat<U64>(modulus.n);
    map(
        c, count, [&](U64 x, U64 y) POLY_INLINE_LAMBDA { return sub_mod(x, y, n); }, a, b);
  }

  static void neg(uint64_t* c, const uint64_t* a, int64_t count, const Modulus& modulus) {
    const U64 n = splat<U64>(modulus.n);
    map(
        c, count, [&](U64 x) POLY_INLINE_LAMBDA { return sub_mod(U64{}, x, n); }, a);
  }

  static void lift(uint64_t* x, int64_t count, uint64_t n) {
    map(
        x, count, [&](U64 y) POLY_INLINE_LAMBDA { return y + ((U64{} - (y >> 63)) & n); }, x);
  }

  static constexpr VectorKernels table() {
    VectorKernels kernels{};
    kernels.lift = lift;
    kernels.all_below = all_below;
    kernels.add = add;
    kernels.sub = sub;
    kernels.neg = neg;
    kernels.bit_reverse = BitReversal<S>::permute;
    return kernels;
  }
};

// Products take the floating-point quotient under 2^50. Above it, scalar code is faster unless
// vectors multiply whole words. Narrow and Wide are accumulator schemes; Wide takes any word.
template <class Narrow, class Wide>
struct ProductKernels : AdditiveKernels<typename Wide::Simd> {
  using S = typename Wide::Simd;
  using U64 = typename S::U64;
  using AdditiveKernels<S>::map;
  static constexpr uint64_t float_limit = uint64_t{1} << 50;

  static void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                  const Modulus& modulus) {
    if (modulus.n <= float_limit) {
      const FloatModulus<S> f(modulus.n, modulus.reciprocal);
      const auto product = [&](U64 x, U64 y) POLY_INLINE_LAMBDA {
        return f.lift(f.product(f.from_integers(x), f.from_integers(y)));
      };
      map(c, count, product, a, b);
    } else if constexpr (S::fast_mul64) {
      const Modulus local = modulus;
      const auto product = [&](U64 x, U64 y) POLY_INLINE_LAMBDA {
        Accumulator<Wide> sum;
        sum.clear();
        sum.add(x, y);
        return sum.reduce(local);
      };
      map(c, count, product, a, b);
    } else {
      generic::vector.mul(c, a, b, count, modulus);
    }
  }

  // Words as two digits, of which the high one is signed if Word is.
  template <class Word>
  POLY_INLINE static void weigh(uint64_t* c, const uint64_t* a, int64_t count, const Weight* given,
                                uint64_t n) {
    const Weight weights[] = {given[0], given[1]};
    const auto weighted = [&](U64 x) POLY_INLINE_LAMBDA {
      const Digit<S> digits[] = {
          Digit<S>::from_integer(limb<2, digit_bits, 0>(x)),
          Digit<S>::from_integer(bits_as<U64>(bits_as<Word>(x) >> digit_bits))};
      return combine(digits, weights, n);
    };
    map(c, count, weighted, a);
  }

  static void scale(uint64_t* c, const uint64_t* a, int64_t count, uint64_t factor,
                    const Modulus& modulus) {
    if (modulus.n <= float_limit) {
      const FloatModulus<S> f(modulus.n, modulus.reciprocal);
      const auto y = f.from_integers(splat<U64>(factor));
      map(
          c, count,
          [&](U64 x) POLY_INLINE_LAMBDA { return f.lift(f.product(f.from_integers(x), y)); }, a);
    } else if constexpr (S::fast_mul64) {
      const Weight weights[] = {modulus.weight(factor), modulus.weight(factor, digit_bits)};
      weigh<U64>(c, a, count, weights, modulus.n);
    } else {
      generic::vector.scale(c, a, count, factor, modulus);
    }
  }

  template <class Word, VectorKernels::Unary VectorKernels::*Scalar>
  static void reduce(uint64_t* c, const uint64_t* a, int64_t count, const Modulus& modulus) {
    if (S::fast_mul64 || modulus.n <= uint64_t{1} << 31)
      weigh<Word>(c, a, count, modulus.digit_weights, modulus.n);
    else (generic::vector.*Scalar)(c, a, count, modulus);
  }

  template <class Scheme>
  static uint64_t dot_by(const uint64_t* a, const uint64_t* b, int64_t count,
                         const Modulus& modulus) {
    static_assert(Scheme::sum_bits >= 2 * Scheme::operand_bits + schoolbook_term_bits);
    constexpr int width = lanes<U64>;
    U64 total{};
    in_steps<max_schoolbook_terms * width>(
        count, [&](int64_t start, int64_t run) POLY_INLINE_LAMBDA {
          Accumulator<Scheme> sum;
          sum.clear();
          in_steps<width>(run, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
            sum.add(load_words<S>(a + start + i, size), load_words<S>(b + start + i, size));
          });
          total = add_mod(total, sum.reduce(modulus), splat<U64>(modulus.n));
        });
    uint64_t result = 0;
    for (int i = 0; i < width; ++i) result = add_mod<uint64_t>(result, total[i], modulus.n);
    return result;
  }

  static uint64_t dot(const uint64_t* a, const uint64_t* b, int64_t count, const Modulus& modulus) {
    if ((modulus.n - 1) >> Narrow::operand_bits == 0) return dot_by<Narrow>(a, b, count, modulus);
    if constexpr (S::fast_mul64) return dot_by<Wide>(a, b, count, modulus);
    else return generic::vector.dot(a, b, count, modulus);
  }

  template <class Scheme>
  POLY_INLINE static void eliminate_by(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                                       const uint64_t* w, const Modulus& modulus) {
    const U64 own = splat<U64>(w[0]), level = splat<U64>(w[1]), lower = splat<U64>(w[2]);
    const auto weighted = [&](U64 a, U64 b, U64 c) POLY_INLINE_LAMBDA {
      Accumulator<Scheme> sum;
      sum.clear();
      sum.add(a, own);
      sum.add(b, level);
      sum.add(c, lower);
      return sum.reduce(modulus);
    };
    map(x, count, weighted, x, y, y - shift);
  }

  // Each product is at most 3n/4 in size.
  POLY_INLINE static void eliminate_in_doubles(uint64_t* x, const uint64_t* y, int64_t count,
                                               int64_t shift, const uint64_t* w,
                                               const Modulus& modulus) {
    const FloatModulus<S> f(modulus.n, modulus.reciprocal);
    const uint64_t weights[] = {w[0], w[1], w[2]};
    const auto term = [&](U64 a, int i) POLY_INLINE_LAMBDA {
      return f.product(f.from_integers(a), f.from_integers(splat<U64>(weights[i])));
    };
    const auto weighted = [&](U64 a, U64 b, U64 c) POLY_INLINE_LAMBDA {
      return f.lift(f.reduce(term(a, 0) + term(b, 1) + term(c, 2)));
    };
    map(x, count, weighted, x, y, y - shift);
  }

  // Three products of 31-bit residues fit a word.
  static void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                        const uint64_t* w, const Modulus& modulus) {
    if (modulus.n >> 31 == 0)
      eliminate_by<Limbs32<S, 1, 32, 1, 32, 1>>(x, y, count, shift, w, modulus);
    else if (modulus.n >> Narrow::operand_bits == 0)
      eliminate_by<Narrow>(x, y, count, shift, w, modulus);
    else if (modulus.n <= float_limit) eliminate_in_doubles(x, y, count, shift, w, modulus);
    else if constexpr (S::fast_mul64) eliminate_by<Wide>(x, y, count, shift, w, modulus);
    else generic::vector.eliminate(x, y, count, shift, w, modulus);
  }

  static constexpr VectorKernels table() {
    VectorKernels kernels = AdditiveKernels<S>::table();
    kernels.eliminate = eliminate;
    kernels.mul = mul;
    kernels.scale = scale;
    kernels.reduce_unsigned = reduce<U64, &VectorKernels::reduce_unsigned>;
    kernels.reduce_signed = reduce<typename S::I64, &VectorKernels::reduce_signed>;
    kernels.dot = dot;
    return kernels;
  }
};

}  // namespace libpoly
