// The loops around a field's arithmetic, and the table that gathers them.
#pragma once

#include "kernels/common/combine.h"
#include "kernels/common/factor.h"

namespace libpoly {

template <class F>
struct FieldKernels {
  using S = typename F::Simd;
  using V = typename F::Vector;
  using Integers = typename F::Integers;
  static constexpr int width = lanes<V>;
  static constexpr int64_t element = sizeof(Lane<V>), step = sizeof(V);

  // Above p, a word is split at bit 32. The parts add up to under 3p + 2^32, or in doubles to
  // 1.6p + 2^32: within the forward bound for the primes that callers use in this way.
  static void load_elements(const PrimeConstants& prime, std::byte* out, int64_t padded,
                            const uint64_t* in, int64_t count, const Source& source) {
    const F f(prime);
    const auto half = splat<Integers>(source.n / 2), minus_n = splat<Integers>(source.minus_n);
    const auto convert = [&](auto from_words) POLY_INLINE_LAMBDA {
      in_steps<width>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
        store(out + i * element, from_words(load_words<S, Integers>(in + i, size)));
      });
    };
    if (source.n == prime.p) {
      convert([&](Integers x) POLY_INLINE_LAMBDA { return f.from_integers(x); });
    } else if (source.n < prime.p) {
      convert([&](Integers x)
                  POLY_INLINE_LAMBDA { return f.from_integers(x + if_less(half, x, minus_n)); });
    } else if constexpr (F::max_primes > 0 && element == 8) {
      const auto two_32 = f.factor(splat<Integers>(prime.two_32));
      convert([&](Integers x) POLY_INLINE_LAMBDA {
        const V low = f.from_integers((x & 0xffffffff) + if_less(half, x, minus_n));
        return f.add(f.mul(f.from_integers(x >> 32), two_32), low);
      });
    }
    const int64_t written = (count + width - 1) / width * width;
    if (written < padded)
      __builtin_memset(out + written * element, 0, static_cast<size_t>((padded - written) * element));
  }

  static void store_elements(const PrimeConstants& prime, uint64_t* out, const std::byte* in,
                             int64_t count, uint64_t scaled) {
    const F f(prime);
    const auto scale = f.factor(splat<Integers>(scaled));
    in_steps<width>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
      store_words<S>(out + i, f.to_integers(f.mul(load<V>(in + i * element), scale)), size);
    });
  }

  // The callers' margin below M/2 dwarfs the error of the sum that is rounded.
  template <int... I>
  static void recombine_vectors(const Recombination& crt, uint64_t* out, const std::byte* const* in,
                                int64_t count, const uint64_t* scaled,
                                std::integer_sequence<int, I...> /*primes*/) {
    using F64 = typename S::F64;
    const F f[] = {F(*crt.primes[I])...};
    const Factor<V> scales[] = {f[I].factor(splat<Integers>(scaled[I]))...};
    const F64 reciprocals[] = {splat<F64>(crt.primes[I]->reciprocal)...};
    const Weight weights[] = {crt.minus_product, crt.cofactors[I]...};
    const std::byte* const rows[] = {in[I]...};
    const uint64_t n = crt.n;
    in_steps<width>(count, [&](int64_t i, int64_t size) POLY_INLINE_LAMBDA {
      const V y[] = {f[I].mul(load<V>(rows[I] + i * element), scales[I])...};
      unroll<width / lanes<F64>>([&](auto part) POLY_INLINE_LAMBDA {
        Digit<S> digits[] = {{}, f[I].template digit<part>(y[I])...};
        F64 turns{};
        ((turns = S::fma(digits[I + 1].real, reciprocals[I], turns)), ...);
        digits[0] = Digit<S>::nearest(turns);
        const int64_t done = part * lanes<F64>;
        if (size > done) store_words<S>(out + i + done, combine(digits, weights, n), size - done);
      });
    });
  }

  // Three terms under 2^62 n and one of 3n leave the sum under 2^64 n.
  static void recombine_words(const Recombination& crt, const Modulus& modulus, uint64_t* out,
                              const std::byte* const* in, int64_t count, const uint64_t* scaled) {
    Factor<V> scales[max_crt_primes];
    for (int k = 0; k < crt.count; ++k) scales[k] = F(*crt.primes[k]).factor(scaled[k]);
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
        if (crt.count == last + 1)
          recombine_vectors(crt, out, in, count, scaled,
                            std::make_integer_sequence<int, last + 1>{});
      });
    }
  }

  static void prepare(const PrimeConstants& prime, std::byte* b, int64_t vectors) {
    const F f(prime);
    for (int64_t i = 0; i < vectors; ++i) store(b + i * step, f.prepare(load<V>(b + i * step)));
  }

  static void multiply(const PrimeConstants& prime, std::byte* a, const std::byte* b, int64_t pairs,
                       Roots roots) {
    const F f(prime);
    for (int64_t j = 0; j < pairs; ++j, a += 2 * step, b += 2 * step) {
      const auto w = load_factor<F, 1>(roots, j);
      const V left = f.template multiply<false>(load<V>(a), b, w);
      const V right = f.template multiply<true>(load<V>(a + step), b + step, w);
      store(a, left);
      store(a + step, right);
    }
  }

  POLY_INLINE static void store_factor(Roots out, int64_t index, const Factor<V>& w) {
    store(out.values + index * element, w.value);
    if constexpr (F::radix_bits != 0) store(out.companions + index * element, w.companion);
  }

  static void set_root(const PrimeConstants& prime, Roots out, uint64_t scaled) {
    store_factor(out, 0, F(prime).factor(splat<Integers>(scaled)));
  }

  static void scale_roots(const PrimeConstants& prime, Roots out, Roots in, int64_t count,
                          uint64_t scaled) {
    const F f(prime);
    const V constant = f.from_integers(splat<Integers>(scaled));
    for (int64_t i = 0; i < count; i += width) {
      const V product = f.mul(constant, load_factor<F, width>(in, i));
      if constexpr (F::radix_bits == 0) store_factor(out, i, {f.reduce(product), V{}, V{}});
      else store_factor(out, i, f.factor(f.to_integers(product)));
    }
  }
};

template <class F, template <class> class Codelets>
constexpr Field make_field(Threshold level_cost, Threshold fixed_cost) {
  using K = FieldKernels<F>;
  Field table{};
  table.prime_bits = F::prime_bits;
  table.radix_bits = F::radix_bits;
  table.element_bytes = K::element;
  table.lanes = K::width;
  table.max_primes = F::max_primes;
  table.level_cost = level_cost;
  table.fixed_cost = fixed_cost;
  table.load = K::load_elements;
  table.store = K::store_elements;
  if constexpr (F::max_primes > 0) table.recombine = K::recombine;
  table.prepare = K::prepare;
  table.multiply = K::multiply;
  table.set_root = K::set_root;
  table.scale_roots = K::scale_roots;
  Codelets<F>::install(table);
  return table;
}

}  // namespace libpoly
