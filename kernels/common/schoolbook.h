// The vector schoolbook product. Each lane is one output; each step broadcasts a coefficient of b
// against a window that slides along a copy of a, cut into limbs and padded with zeros.
#pragma once

#include "kernels/common/accumulator.h"

namespace libpoly {

// A Method supplies the arithmetic:
//   Vector, vectors, a_limbs, b_limbs
//   terms                      coefficients of b in one step
//   cut_a(limbs, x, before)    the limbs of a vector of a, given the vector before it
//   cut_b(limbs, x)
//   Sum                        with add_limbs(a, b) and reduce(modulus)
template <class Method>
class SchoolbookProduct {
  using S = typename Method::Simd;
  using V = typename Method::Vector;
  using Word = Lane<V>;
  static constexpr int64_t width = lanes<V>, block = Method::vectors * width, chunk = 512;

 public:
  static void multiply(const Product& product, const Modulus& modulus) {
    SchoolbookProduct self;
    self.cut_b(product);
    const int64_t end = product.first + product.count;
    for (int64_t k = product.first; k < end;) {
      const int64_t stop = lesser(end, k + chunk);
      self.cut_a(product, k, stop);
      for (; stop - k > block - width; k += block)
        self.template outputs<Method::vectors>(product, k, stop, modulus);
      for (; k < stop; k += width) self.template outputs<1>(product, k, stop, modulus);
      k = stop;
    }
  }

 private:
  POLY_INLINE void cut_b(const Product& product) {
    for (int64_t j = 0; j < product.nb; j += width) {
      V limbs[Method::b_limbs];
      Method::cut_b(limbs, load_words<S, V>(product.b + j, product.nb - j));
      unroll<Method::b_limbs>([&](auto i) POLY_INLINE_LAMBDA { store(&b_[i][j], limbs[i]); });
    }
  }

  // Just what the outputs [first, stop) read.
  POLY_INLINE void cut_a(const Product& product, int64_t first, int64_t stop) {
    origin_ = greater(first - product.nb, -block) & -width;
    const int64_t end = lesser(stop + width, product.na + block + Method::terms);
    V before{};
    for (int64_t k = origin_; k < end; k += width) {
      const V x = k < 0 || k >= product.na ? V{} : load_words<S, V>(product.a + k, product.na - k);
      V limbs[Method::a_limbs];
      Method::cut_a(limbs, x, before);
      unroll<Method::a_limbs>(
          [&](auto i) POLY_INLINE_LAMBDA { store(&a_[i][k - origin_], limbs[i]); });
      before = x;
    }
  }

  template <int Vectors>
  POLY_INLINE void outputs(const Product& product, int64_t k, int64_t stop,
                           const Modulus& modulus) const {
    typename Method::Sum sums[Vectors];
    const int64_t end = lesser(product.nb, k + Vectors * width), at = k - origin_;
    for (int64_t j = greater(int64_t{0}, k - product.na + 1) & -Method::terms; j < end;
         j += Method::terms) {
      V b[Method::b_limbs];
      unroll<Method::b_limbs>([&](auto i) POLY_INLINE_LAMBDA { b[i] = splat<V>(b_[i][j]); });
      unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA {
        V a[Method::a_limbs];
        unroll<Method::a_limbs>(
            [&](auto i) POLY_INLINE_LAMBDA { a[i] = load<V>(&a_[i][at - j + v * width]); });
        sums[v].add_limbs(a, b);
      });
    }
    uint64_t* c = product.c + (k - product.first);
    unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA {
      store_words<S>(c + v * width, sums[v].reduce(modulus),
                     v + 1 < Vectors ? width : stop - k - v * width);
    });
  }

  alignas(V) Word a_[Method::a_limbs][max_schoolbook_terms + chunk + 3 * width];
  alignas(V) Word b_[Method::b_limbs][max_schoolbook_terms];
  int64_t origin_;  // the index in a of a_[i][0]
};

// On an accumulator's scheme.
template <class Scheme>
struct WordMethod : Scheme {
  using Vector = typename Scheme::Simd::U64;
  using Sum = Accumulator<Scheme>;
  static constexpr int64_t terms = 1;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) {
    unroll<Scheme::a_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { limbs[i] = limb<Scheme::a_limbs, Scheme::a_bits, i>(x); });
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    unroll<Scheme::b_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { limbs[i] = limb<Scheme::b_limbs, Scheme::b_bits, i>(x); });
  }
};

// Tiny moduli: a 32-bit lane holds (a[i], a[i - 1]) or (b[j], b[j + 1]), for two terms a step.
template <class S>
struct HalfWordMethod {
  using Simd = S;
  using Vector = typename S::U32;
  using U64 = typename S::U64;
  static constexpr int operand_bits = 15, sum_bits = 32, a_limbs = 1, b_limbs = 1;
  static constexpr int vectors = 4;
  static constexpr int64_t terms = 2;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector before) {
    limbs[0] = x | shift_lanes<S, 1>(x, before) << 16;
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    limbs[0] = x | bits_as<Vector>(bits_as<U64>(x) >> 16);
  }

  struct Sum {
    POLY_INLINE Sum() : sum{} {}
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) { sum += S::mul_add16(*a, *b); }

    // Shoup's product by 1.
    POLY_INLINE Vector reduce(const Modulus& modulus) const {
      const auto n = splat<Vector>(modulus.n);
      const auto companion = splat<Vector>(modulus.digit_weights[0].quotient >> 32);
      const Vector r = sum - S::mul_high32(sum, companion, companion) * n;
      return lesser(r, r - n);
    }

    Vector sum;
  };
};

template <class Method>
constexpr Schoolbook make_schoolbook(Threshold term_cost, Threshold output_cost) {
  return {Method::operand_bits, Method::sum_bits, term_cost, output_cost,
          SchoolbookProduct<Method>::multiply};
}

}  // namespace libpoly
