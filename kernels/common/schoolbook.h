// The vector schoolbook product. Each lane is one output; each step broadcasts a coefficient of b
// against a few vectors of a, shifted in registers.
#pragma once

#include "kernels/common/schoolbook_methods.h"

namespace libpoly {

// A Method supplies the arithmetic:
//   Vector, vectors, a_limbs, b_limbs
//   terms                      coefficients of b in one step
//   cut_a(limbs, x, before)    the limbs of a vector of a, given the vector before it
//   cut_b(limbs, x)
//   centred(x, n)              optional: what a vector of a becomes first
//   Sum                        with clear(), add_limbs(a, b) and reduce(modulus)
template <class Method>
class SchoolbookProduct {
  using S = typename Method::Simd;
  using V = typename Method::Vector;
  static constexpr int width = lanes<V>;

 public:
  // Outputs go by vectors that start at multiples of the width, as those of a do. So a gets as many
  // leading zeros as bring the window's start to one.
  static void multiply(const Product& product, const Modulus& modulus) {
    SchoolbookProduct self(product, modulus);
    const int64_t first = product.first + self.zeros_, end = first + product.count;
    int64_t k = first;
    unroll<__builtin_ctz(Method::vectors) + 1>([&](auto halvings) POLY_INLINE_LAMBDA {
      constexpr int vectors = Method::vectors >> halvings;
      for (; end - k > int64_t{vectors - 1} * width; k += int64_t{vectors} * width)
        self.template outputs<vectors>(product.c + (k - first), k, end - k);
    });
  }

 private:
  POLY_INLINE SchoolbookProduct(const Product& product, const Modulus& modulus)
      : modulus_(modulus),
        a_(product.a),
        zeros_(-product.first & (width - 1)),
        na_(product.na + zeros_),
        nb_(product.nb),
        start_(load_a(0, product.na)) {
    if constexpr (width > 1)
      unroll<__builtin_ctz(width)>([&](auto bit) POLY_INLINE_LAMBDA {
        if ((zeros_ >> bit & 1) != 0) start_ = shift_lanes<S, 1 << bit>(start_, V{});
      });
    for (int64_t j = 0; j < nb_; j += width) {
      V limbs[Method::b_limbs];
      Method::cut_b(limbs, load_words<S, V>(product.b + j, nb_ - j));
      unroll<Method::b_limbs>([&](auto i) POLY_INLINE_LAMBDA { store(&b_[i][j], limbs[i]); });
    }
  }

  POLY_INLINE V load_a(int64_t from, int64_t count) const {
    const V x = load_words<S, V>(a_ + from, count);
    if constexpr (requires { Method::centred(x, x); })
      return Method::centred(x, splat<V>(modulus_.n));
    else return x;
  }

  POLY_INLINE V a_from(int64_t i) const {
    if (i <= 0) return i == 0 ? start_ : V{};
    return i >= na_ ? V{} : load_a(i - zeros_, na_ - i);
  }

  // Adds the terms of one vector of b, from j on. window[v + 1] lies under sums[v].
  template <int Vectors>
  POLY_INLINE void add_terms(typename Method::Sum* sums, const V* window, int64_t j) const {
    V limbs[Vectors + 1][Method::a_limbs];
    unroll<Vectors + 1>([&](auto v) POLY_INLINE_LAMBDA {
      Method::cut_a(limbs[v], window[v], window[v == 0 ? 0 : v - 1]);
    });
    const auto step = [&]<int Shift>() POLY_INLINE_LAMBDA {
      V a[Method::a_limbs], b[Method::b_limbs];
      unroll<Method::b_limbs>([&](auto i)
                                  POLY_INLINE_LAMBDA { b[i] = splat<V>(b_[i][j + Shift]); });
      unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA {
        unroll<Method::a_limbs>([&](auto i) POLY_INLINE_LAMBDA {
          a[i] = shift_lanes<S, Shift>(limbs[v + 1][i], limbs[v][i]);
        });
        sums[v].add_limbs(a, b);
      });
      return j + Shift + Method::terms < nb_;
    };
    [&]<int... I>(std::integer_sequence<int, I...>) POLY_INLINE_LAMBDA {
      static_cast<void>((step.template operator()<I * Method::terms>() && ...));
    }
    (std::make_integer_sequence<int, width / Method::terms>{});
  }

  // Up to `count` outputs from degree k on, which reach into the last vector.
  template <int Vectors>
  POLY_INLINE void outputs(uint64_t* c, int64_t k, int64_t count) const {
    typename Method::Sum sums[Vectors];
    unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA { sums[v].clear(); });
    int64_t j = greater(int64_t{0}, k - na_ + 1) & -width;
    V window[Vectors + 1];
    unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA { window[v] = a_from(k - j + v * width); });
    for (const int64_t end = lesser(nb_, k + Vectors * width); j < end; j += width) {
      unroll<Vectors>([&](auto v)
                          POLY_INLINE_LAMBDA { window[Vectors - v] = window[Vectors - v - 1]; });
      window[0] = a_from(k - j - width);
      add_terms<Vectors>(sums, window, j);
    }
    unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA {
      store_words<S>(c + v * width, sums[v].reduce(modulus_),
                     v + 1 < Vectors ? width : count - v * width);
    });
  }

  const Modulus& modulus_;
  const uint64_t* a_;
  int64_t zeros_, na_, nb_;
  V start_;
  alignas(V) Lane<V> b_[Method::b_limbs][max_schoolbook_terms];
};

template <class Method>
constexpr Schoolbook make_schoolbook(Threshold term_cost, Threshold output_cost,
                                     Threshold least_terms = Threshold::count) {
  return {Method::operand_bits,
          Method::sum_bits,
          term_cost,
          output_cost,
          SchoolbookProduct<Method>::multiply,
          Method::multiply_matrices,
          least_terms};
}

}  // namespace libpoly
