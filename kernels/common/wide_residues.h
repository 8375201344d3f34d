// Two ways to do the work on long integers that is modulo each prime. Both have:
//   radix_bits, weight           as radix_bits and residue_weight in WideKernels
//   each_residue(tables, count, digit, negative, emit)
//                                emit(i, residue) for each prime, of the number with these digits
//   scale(tables, y, words, prime_stride, count)
//                                fills y[i], under 5p/4, with the residues times p/M; and returns
//                                the integer nearest to the sum of y[i]/p, give or take 2^-31
#pragma once

#include "kernels/common/digits.h"
#include "kernels/common/field_float.h"

namespace libpoly {

// For a Digits scheme with mul_low and mul_high(x, w): the halves of one product, where x counts
// by its low 52 bits.
template <class D>
class MontgomeryResidues {
  using S = typename D::Simd;
  using V = typename S::U64;

  // (low + 2^52 high) / 2^52 modulo p: positive, and at most p over that quotient.
  POLY_INLINE static V montgomery(V low, V high, const WidePrime& prime) {
    return high + (low >> wide_digit_bits) + prime.p -
           D::mul_high(D::mul_low(low, &prime.inverse), &prime.weight);
  }

  POLY_INLINE static V once_reduced(V x, V p) { return x - p + if_short_less(x, p, p); }

 public:
  static constexpr int radix_bits = wide_digit_bits;

  static uint64_t weight(uint64_t x, uint64_t /*p*/) { return D::weight(x); }

  // Sums are under 2^112, so the two steps leave at most p + 2^9.
  template <class Source, class Emit>
  POLY_INLINE static void each_residue(const WideTables& tables, int count, Source digit,
                                       V negative, Emit emit) {
    V digits[max_wide_primes];
    for (int i = 0; i < count; ++i) digits[i] = digit(i);
    each_column_sum<D>(
        count, [&](int64_t i) POLY_INLINE_LAMBDA { return digits[i]; }, tables.powers, tables.count,
        [&](int i, const typename D::Sum& sum) POLY_INLINE_LAMBDA {
          const WidePrime& prime = tables.primes[i];
          const V p = splat<V>(prime.p);
          const V r =
              once_reduced(montgomery(montgomery(sum.low(), sum.high(), prime), V{}, prime), p);
          emit(i, once_reduced((r ^ negative) + (negative & (p + 1)), p));
        });
  }

  // Each fraction has 40 bits and is under 2 units short.
  POLY_INLINE static V scale(const WideTables& tables, V* y, const uint64_t* words,
                             int64_t prime_stride, int64_t count) {
    constexpr int point = 40;
    V turns = splat<V>(uint64_t{1} << (point - 1));
    for (int i = 0; i < tables.count; ++i) {
      const WidePrime& prime = tables.primes[i];
      typename D::Sum sum;
      sum.clear();
      sum.add(load_words<S>(words + i * prime_stride, count), &prime.scale);
      y[i] = montgomery(sum.low(), sum.high(), prime);
      turns += D::mul_high(y[i], &prime.fraction);
    }
    return turns >> point;
  }
};

// Without a multiplier of digits, Montgomery's steps take several times as long as these.
template <class S>
class FloatResidues {
  using V = typename S::U64;
  using F64 = typename S::F64;

  POLY_INLINE static F64 broadcast(const uint64_t* w) {
    return load_repeating<F64, 1>(reinterpret_cast<const std::byte*>(w));
  }

  // As a Digits scheme, for signed digits and weights. Products are under 2^101 in size, and the
  // pin's step is 2^50.
  struct LongSums {
    static constexpr int columns = S::registers / 4, twin_columns = 0, least_digits = 10;
    using Sum = SplitSum<S, __builtin_bit_cast(uint64_t, 0x1.8p102)>;
  };

  // A sum of up to 200 products is three digits again, of which the last is signed. Biases keep the
  // words positive, and come to 2^8 in that digit.
  POLY_INLINE static F64 reduced(const typename LongSums::Sum& sum, const FloatModulus<S>& f,
                                 const uint64_t* powers, int primes) {
    constexpr uint64_t bias = uint64_t{1} << 62;
    const V high = sum.high() + (bias - (bias >> 50)), low = sum.low() + bias + ((high & 3) << 50);
    const V rest = (high >> 2) + (low >> wide_digit_bits);
    return f.reduce(f.reduce(digit_as_real<S>(low & digit_mask)) +
                    f.product(digit_as_real<S>(rest & digit_mask), broadcast(powers + primes)) +
                    f.product(digit_as_real<S>(rest >> wide_digit_bits) - 0x1p8,
                              broadcast(powers + 2 * primes)));
  }

 public:
  static constexpr int radix_bits = 0;

  static uint64_t weight(uint64_t x, uint64_t p) {
    return bits_as<uint64_t>(static_cast<double>(x) - static_cast<double>(x > p / 2 ? p : 0));
  }

  // A weight is under p/2 in size. So the quotient of its product by a digit is under 2^51, and
  // what is left is at most p and a trifle. Seven of those and a reduced sum stay under 2^53.
  template <class Source, class Emit>
  POLY_INLINE static void each_residue(const WideTables& tables, int count, Source digit,
                                       V negative, Emit emit) {
    constexpr int run = 7;
    F64 digits[max_wide_primes];
    for (int k = 0; k < count; ++k)
      digits[k] = bits_as<F64>(bits_as<V>(digit_as_real<S>(digit(k))) | negative << 63);
    if (count >= LongSums::least_digits)
      return each_column_sum<LongSums>(
          count, [&](int64_t k) POLY_INLINE_LAMBDA { return digits[k]; }, tables.powers,
          tables.count,
          [&](int i, const typename LongSums::Sum& sum) POLY_INLINE_LAMBDA {
            const FloatModulus<S> f(tables.primes[i].p, tables.primes[i].reciprocal);
            emit(i, f.lift(reduced(sum, f, tables.powers + i, tables.count)));
          });
    for (int i = 0, primes = tables.count; i < primes; ++i) {
      const FloatModulus<S> f(tables.primes[i].p, tables.primes[i].reciprocal);
      F64 sum = f.reduce(digits[0]);
      for (int k = 1; k < count; sum = f.reduce(sum))
        for (const int end = lesser(count, k + run); k < end; ++k)
          sum += f.product(digits[k], broadcast(tables.powers + k * primes + i));
      emit(i, f.lift(sum));
    }
  }

  // The sum of up to 200 fractions is off by under 2^-37.
  POLY_INLINE static V scale(const WideTables& tables, V* y, const uint64_t* words,
                             int64_t prime_stride, int64_t count) {
    F64 turns{};
    for (int i = 0; i < tables.count; ++i) {
      const WidePrime& prime = tables.primes[i];
      const FloatModulus<S> f(prime.p, prime.reciprocal);
      y[i] = f.lift(f.product(f.from_integers(load_words<S>(words + i * prime_stride, count)),
                              broadcast(&prime.scale)));
      turns = S::fma(f.from_integers(y[i]), splat<F64>(prime.reciprocal), turns);
    }
    return Digit<S>::nearest(turns).integer;
  }
};

}  // namespace libpoly
