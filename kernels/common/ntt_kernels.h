// The loops around a field's arithmetic, and the table that gathers them.
#pragma once

#include "kernels/common/conversions.h"
#include "kernels/common/twiddle.h"

namespace libpoly {

template <class F>
struct NttLoops {
  using V = typename F::Vector;
  using Integers = typename F::Integers;
  static constexpr int width = lanes<V>;
  static constexpr int64_t element = sizeof(Lane<V>), step = sizeof(V);

  static void prepare(const PrimeConstants& prime, std::byte* b, int64_t vectors) {
    const F f(prime);
    for (int64_t i = 0; i < vectors; ++i) store(b + i * step, f.prepare(load<V>(b + i * step)));
  }

  // Each leaf is one long chain of operations, so several advance together.
  template <int Leaves>
  POLY_INLINE static void multiply_leaves(const F& f, std::byte* c, const std::byte* a,
                                          const std::byte* b, Roots roots, int64_t first_pair) {
    typename F::Leaf leaves[Leaves];
    const auto each = [&](auto body) POLY_INLINE_LAMBDA {
      unroll<Leaves>([&](auto i) POLY_INLINE_LAMBDA { body(i, (2 * first_pair + i) * step); });
    };
    each([&](auto i, int64_t at) POLY_INLINE_LAMBDA {
      const auto w = load_twiddle<F, 1>(roots, first_pair + i / 2);
      leaves[i] = f.template begin_leaf<i % 2 == 1>(load<V>(a + at), b + at, w);
    });
    unroll<width>([&](auto j) POLY_INLINE_LAMBDA {
      each([&](auto i, int64_t at)
               POLY_INLINE_LAMBDA { f.template add_term<decltype(j)::value>(leaves[i], b + at); });
    });
    each([&](auto i, int64_t at) POLY_INLINE_LAMBDA { store(c + at, f.end_leaf(leaves[i])); });
  }

  template <int Pairs>
  static void multiply(const PrimeConstants& prime, std::byte* c, const std::byte* a,
                       const std::byte* b, int64_t pairs, Roots roots) {
    const F f(prime);
    int64_t j = 0;
    for (; j + Pairs <= pairs; j += Pairs) multiply_leaves<2 * Pairs>(f, c, a, b, roots, j);
    if constexpr (Pairs > 1)
      for (; j < pairs; ++j) multiply_leaves<2>(f, c, a, b, roots, j);
  }

  POLY_INLINE static void store_twiddle(Roots out, int64_t index, const Twiddle<V>& w) {
    store(out.values + index * element, w.value);
    if constexpr (F::radix_bits != 0) store(out.companions + index * element, w.companion);
  }

  static void set_root(const PrimeConstants& prime, Roots out, uint64_t scaled) {
    store_twiddle(out, 0, F(prime).twiddle(splat<Integers>(scaled)));
  }

  static void scale_roots(const PrimeConstants& prime, Roots out, Roots in, int64_t count,
                          uint64_t scaled) {
    const F f(prime);
    const V constant = f.from_integers(splat<Integers>(scaled));
    for (int64_t i = 0; i < count; i += width) {
      const V product = f.mul(constant, load_twiddle<F, width>(in, i));
      if constexpr (F::radix_bits == 0) store_twiddle(out, i, {f.reduce(product), V{}, V{}});
      else store_twiddle(out, i, f.twiddle(f.to_integers(product)));
    }
  }
};

template <class F, template <class> class Codelets>
constexpr NttKernels make_ntt(Threshold level_cost, Threshold fixed_cost) {
  using K = NttLoops<F>;
  NttKernels table{};
  table.prime_bits = F::prime_bits;
  table.radix_bits = F::radix_bits;
  table.element_bytes = K::element;
  table.lanes = K::width;
  table.max_primes = F::max_primes;
  table.forward_bound = F::forward_bound;
  table.inverse_bound = F::inverse_bound;
  table.level_cost = level_cost;
  table.fixed_cost = fixed_cost;
  table.load = Conversions<F>::load_elements;
  table.store = Conversions<F>::store_elements;
  if constexpr (F::max_primes > 0) table.recombine = Conversions<F>::recombine;
  table.prepare = K::prepare;
  table.multiply = K::template multiply<Codelets<F>::leaves / 2>;
  table.set_root = K::set_root;
  table.scale_roots = K::scale_roots;
  Codelets<F>::install(table);
  return table;
}

}  // namespace libpoly
