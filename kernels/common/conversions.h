// From words to a field's elements, and back from one prime or several.
#pragma once

#include "kernels/common/combine.h"
#include "kernels/common/field_float.h"
#include "kernels/common/twiddle.h"

namespace libpoly {

template <class F>
struct Conversions {
  using S = typename F::Simd;
  using U64 = typename S::U64;
  using V = typename F::Vector;
  using Integers = typename F::Integers;
  static constexpr int width = lanes<V>;
  static constexpr int64_t element = sizeof(Lane<V>);

  // In 32-bit lanes n is at most 2^31, so an element is under 2^31 + p: within the forward bound of
  // the built-in primes, 12p at 28 bits and 4p at 30. In others, a word above p is split at bit 32.
  // The parts add up to under 3p + 2^32, or in doubles to 1.6p + 2^32: within the forward bound for
  // the primes that callers use in this way. A source with n = 0 is of any words, as they are.
  static bool load_elements(const PrimeConstants& prime, std::byte* out, int64_t padded,
                            const uint64_t* in, int64_t count, const Source& source) {
    const F f(prime);
    const auto half = splat<Integers>(source.n / 2), minus_n = splat<Integers>(source.minus_n);
    const U64 largest = splat<U64>(source.n - 1);
    U64 borrows{};
    const auto convert = [&]<bool Short>(auto from_words) POLY_INLINE_LAMBDA {
      in_steps<width>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
        unroll<width / lanes<U64>>([&](int part) POLY_INLINE_LAMBDA {
          const int64_t k = lesser<int64_t>(part * lanes<U64>, size);
          borrows |= borrow<Short>(largest, load_words<S>(in + i + k, size - k));
        });
        store(out + i * element, from_words(load_words<S, Integers>(in + i, size)));
      });
    };
    constexpr bool short_prime = F::prime_bits < 64;
    if (source.n == prime.p) {
      convert.template operator()<short_prime>(
          [&](Integers x) POLY_INLINE_LAMBDA { return f.from_integers(x); });
    } else if (element == 4 || source.n - 1 < prime.p) {
      convert.template operator()<short_prime>([&](Integers x) POLY_INLINE_LAMBDA {
        return f.from_integers(x + if_short_less(half, x, minus_n));
      });
    } else if constexpr (F::max_primes > 0 && element == 8) {
      const auto two_32 = f.twiddle(splat<Integers>(prime.two_32));
      convert.template operator()<false>([&](Integers x) POLY_INLINE_LAMBDA {
        const V low = f.from_integers((x & 0xffffffff) + if_less(half, x, minus_n));
        return f.add(f.mul(f.from_integers(x >> 32), two_32), low);
      });
    }
    const int64_t written = (count + width - 1) / width * width;
    if (written < padded)
      __builtin_memset(out + written * element, 0,
                       static_cast<size_t>((padded - written) * element));
    return !S::any_top_bit(borrows);
  }

  // Stale bytes past the end, read as doubles, could raise the caller's floating-point flags.
  POLY_INLINE static V load_first(const std::byte* from, int64_t size) {
    if constexpr (element == 4) return load<V>(from);
    else return bits_as<V>(load_words<S>(reinterpret_cast<const uint64_t*>(from), size));
  }

  static void store_elements(const PrimeConstants& prime, uint64_t* out, const std::byte* in,
                             int64_t count, uint64_t scaled) {
    const F f(prime);
    const auto scale = f.twiddle(splat<Integers>(scaled));
    in_steps<width>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
      store_words<S>(out + i, f.to_integers(f.mul(load_first(in + i * element, size), scale)),
                     size);
    });
  }

  // One prime is enough only for a small n, and then doubles do it all.
  static void recombine_one(const PrimeConstants& prime, const Modulus& modulus, uint64_t* out,
                            const std::byte* in, int64_t count, uint64_t scaled) {
    const F f(prime);
    const FloatModulus<S> p(prime.p, prime.reciprocal), n(modulus.n, modulus.reciprocal);
    const auto scale = f.twiddle(splat<Integers>(scaled));
    in_pipelined_steps<width>(
        count,
        [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
          return f.digit(f.mul(load_first(in + i * element, size), scale)).real;
        },
        [&](int64_t i, int64_t size, auto y) POLY_INLINE_LAMBDA {
          if constexpr (F::radix_bits != 0) y = p.reduce(y);  // doubles come centred
          store_words<S>(out + i, n.lift(n.reduce(y)), size);
        });
  }

  // The callers' margin below M/2 dwarfs the error of the sum that is rounded.
  template <int... I>
  static void recombine_vectors(const Recombination& crt, uint64_t* out, const std::byte* const* in,
                                int64_t count, const uint64_t* scaled,
                                std::integer_sequence<int, I...> /*primes*/) {
    using F64 = typename S::F64;
    const F f[] = {F(*crt.primes[I])...};
    const Twiddle<V> scales[] = {f[I].twiddle(splat<Integers>(scaled[I]))...};
    const F64 reciprocals[] = {splat<F64>(crt.primes[I]->reciprocal)...};
    const Weight weights[] = {crt.minus_product, crt.cofactors[I]...};
    const std::byte* const rows[] = {in[I]...};
    const uint64_t n = crt.n;
    struct Digits {
      Digit<S> all[sizeof...(I) + 1];
    };
    in_pipelined_steps<width>(
        count,
        [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
          return Digits{
              {{}, f[I].digit(f[I].mul(load_first(rows[I] + i * element, size), scales[I]))...}};
        },
        [&](int64_t i, int64_t size, Digits digits) POLY_INLINE_LAMBDA {
          F64 turns{};
          ((turns = S::fma(digits.all[I + 1].real, reciprocals[I], turns)), ...);
          digits.all[0] = Digit<S>::nearest(turns);
          store_words<S>(out + i, combine(digits.all, weights, n), size);
        });
  }

  // The same in 32-bit lanes, for n up to 2^31 and primes from 2^27 to 2^30. A fraction y/p has 59
  // bits and is off by under 2^-28. The sum's quotient by n comes from Shoup's companions of the
  // weights: each term is under y / 2^32 < 1/4 short, and the floor loses under 1 more. So the
  // remainder is under 2n, and wrapping lanes hold it.
  template <int... I>
  static void recombine_halves(const Recombination& crt, uint64_t* out, const std::byte* const* in,
                               int64_t count, const uint64_t* scaled,
                               std::integer_sequence<int, I...> /*primes*/) {
    constexpr int point = 59;
    const F f[] = {F(*crt.primes[I])...};
    const Twiddle<V> scales[] = {f[I].twiddle(splat<V>(scaled[I]))...};
    const U64 reciprocals[] = {
        splat<U64>(static_cast<int64_t>(crt.primes[I]->reciprocal * 0x1p59))...};
    const V weights[] = {splat<V>(crt.cofactors[I].residue)...};
    const U64 companions[] = {splat<U64>(crt.cofactors[I].quotient >> 32)...};
    const V n = splat<V>(crt.n), minus_product = splat<V>(crt.minus_product.residue);
    const U64 product_companion = splat<U64>(crt.minus_product.quotient >> 32);
    const std::byte* const rows[] = {in[I]...};
    struct Digits {
      V y[sizeof...(I)];
    };
    const auto digits = [&](int64_t i, int64_t /*size*/) POLY_INLINE_LAMBDA {
      return Digits{{f[I].to_integers(f[I].mul(load<V>(rows[I] + i * element), scales[I]))...}};
    };
    in_pipelined_steps<width>(
        count, digits, [&](int64_t i, int64_t size, const Digits& d) POLY_INLINE_LAMBDA {
          U64 turns[2], quotients[2];  // of the even lanes and of the odd ones
          unroll<2>([&](auto odd) POLY_INLINE_LAMBDA {
            const U64 y[] = {bits_as<U64>(d.y[I]) >> (32 * odd)...};
            turns[odd] =
                ((S::mul32(y[I], reciprocals[I]) + ...) + (uint64_t{1} << (point - 1))) >> point;
            quotients[odd] =
                (S::mul32(y[I], companions[I]) + ...) + S::mul32(turns[odd], product_companion);
          });
          const V sum =
              ((d.y[I] * weights[I]) + ...) + bits_as<V>(turns[0] | turns[1] << 32) * minus_product;
          const V r = sum - F::high_halves(quotients[0], quotients[1]) * n;
          store_words<S>(out + i, lesser(r, r - n), size);
        });
  }

  // Three terms under 2^62 n and one of 3n leave the sum under 2^64 n.
  static void recombine_words(const Recombination& crt, const Modulus& modulus, uint64_t* out,
                              const std::byte* const* in, int64_t count, const uint64_t* scaled) {
    Twiddle<V> scales[max_crt_primes];
    for (int k = 0; k < crt.count; ++k) scales[k] = F(*crt.primes[k]).twiddle(scaled[k]);
    for (int64_t i = 0; i < count; ++i) {
      uint128 sum = 0;
      double turns = 0.5;
      for (int k = 0; k < crt.count; ++k) {
        const F f(*crt.primes[k]);
        const uint64_t y = f.to_integers(f.mul(load<V>(in[k] + i * element), scales[k]));
        sum += static_cast<uint128>(y) * crt.cofactors[k].residue;
        turns += static_cast<double>(static_cast<int64_t>(y)) * crt.primes[k]->reciprocal;
      }
      const auto whole = static_cast<uint32_t>(turns);
      out[i] = modulus.reduce(sum + static_cast<uint128>(whole) * crt.minus_product.residue);
    }
  }

  static void recombine(const Recombination& crt, const Modulus& modulus, uint64_t* out,
                        const std::byte* const* in, int64_t count, const uint64_t* scaled) {
    if constexpr (width == 1) {
      recombine_words(crt, modulus, out, in, count, scaled);
    } else {
      unroll<F::max_primes>([&](auto last) POLY_INLINE_LAMBDA {
        constexpr auto primes = std::make_integer_sequence<int, last + 1>{};
        if (crt.count != last + 1) return;
        if constexpr (element == 4) recombine_halves(crt, out, in, count, scaled, primes);
        else if constexpr (last == 0)
          recombine_one(*crt.primes[0], modulus, out, *in, count, *scaled);
        else recombine_vectors(crt, out, in, count, scaled, primes);
      });
    }
  }
};

}  // namespace libpoly
