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

  // The products of `Count` leaves, from an even one on. Each is one long chain of operations, so
  // several advance together.
  template <int Count>
  struct Leaves {
    POLY_INLINE static Leaves begin(const F& f, const std::byte* a, const std::byte* b, Roots roots,
                                    int64_t first) {
      Leaves begun;
      unroll<Count>([&](auto i) POLY_INLINE_LAMBDA {
        const int64_t at = (first + i) * step;
        const auto w = load_twiddle<F, 1>(roots, (first >> 1) + i / 2);
        begun.leaves[i] = f.template begin_leaf<i % 2 == 1>(load<V>(a + at), b + at, w);
      });
      return begun;
    }

    POLY_INLINE void finish(const F& f, std::byte* c, const std::byte* b, int64_t first) {
      unroll<width>([&](auto j) POLY_INLINE_LAMBDA {
        unroll<Count>([&](auto i) POLY_INLINE_LAMBDA {
          f.template add_term<decltype(j)::value>(leaves[i], b + (first + i) * step);
        });
      });
      unroll<Count>(
          [&](auto i) POLY_INLINE_LAMBDA { store(c + (first + i) * step, f.end_leaf(leaves[i])); });
    }

    typename F::Leaf leaves[Count];
  };

  template <int Count>
  static void multiply(const PrimeConstants& prime, std::byte* c, const std::byte* a,
                       const std::byte* b, int64_t pairs, Roots roots) {
    const F f(prime);
    const int64_t groups = 2 * pairs / Count;
    pipelined(
        groups,
        [&](int64_t i)
            POLY_INLINE_LAMBDA { return Leaves<Count>::begin(f, a, b, roots, i * Count); },
        [&](int64_t i, Leaves<Count> begun)
            POLY_INLINE_LAMBDA { begun.finish(f, c, b, i * Count); });
    if constexpr (Count > 2)
      for (int64_t i = groups * Count; i < 2 * pairs; i += 2)
        Leaves<2>::begin(f, a, b, roots, i).finish(f, c, b, i);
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
  table.multiply = K::template multiply<Codelets<F>::leaves>;
  table.set_root = K::set_root;
  table.scale_roots = K::scale_roots;
  Codelets<F>::install(table);
  return table;
}

}  // namespace libpoly
