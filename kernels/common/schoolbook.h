// The vector schoolbook product. Each lane is one output; each step broadcasts a coefficient of b
// against a few vectors of a, shifted in registers.
#pragma once

#include "kernels/common/accumulator.h"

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

// Lanes run along the columns, and each step broadcasts an entry of a.
template <class Scheme>
class MatrixKernel {
  using S = typename Scheme::Simd;
  using V = typename S::U64;
  static constexpr int width = lanes<V>;

  // `Rows` rows of `Vectors` vectors from `column` on, which reach into the last vector.
  template <int Rows, int Vectors>
  POLY_INLINE static void block(const MatrixProduct& product, int64_t row, int64_t column,
                                const Modulus& modulus) {
    const int64_t last = lesser<int64_t>(width, product.columns - column - (Vectors - 1) * width);
    Accumulator<Scheme> sums[Rows * Vectors];
    unroll<Rows * Vectors>([&](auto i) POLY_INLINE_LAMBDA { sums[i].clear(); });
    for (int64_t k = 0; k < product.inner; ++k)
      unroll<Vectors>([&](auto v) POLY_INLINE_LAMBDA {
        const V entries =
            load_words<S>(product.b[k] + column + v * width, v + 1 < Vectors ? width : last);
        unroll<Rows>([&](auto r) POLY_INLINE_LAMBDA {
          sums[r * Vectors + v].add(entries, splat<V>(product.a[row + r][k]));
        });
      });
    unroll<Rows * Vectors>([&](auto i) POLY_INLINE_LAMBDA {
      constexpr int v = i % Vectors;
      store_words<S>(product.c[row + i / Vectors] + column + v * width, sums[i].reduce(modulus),
                     v + 1 < Vectors ? width : last);
    });
  }

 public:
  static void multiply(const MatrixProduct& given, const Modulus& modulus) {
    const MatrixProduct product = given;
    constexpr int most = Scheme::vectors, pair = most > 1 ? 2 : 1;
    int64_t column = 0;
    for (; product.columns - column > int64_t{most - 1} * width; column += int64_t{most} * width)
      for (int64_t row = 0; row < product.rows; ++row)
        block<1, most>(product, row, column, modulus);
    for (; column < product.columns; column += width) {
      int64_t row = 0;
      for (; row + pair <= product.rows; row += pair) block<pair, 1>(product, row, column, modulus);
      if (row < product.rows) block<1, 1>(product, row, column, modulus);
    }
  }
};

// On an accumulator's scheme.
template <class Scheme>
struct WordMethod : Scheme {
  using Vector = typename Scheme::Simd::U64;
  using Sum = Accumulator<Scheme>;
  static constexpr auto multiply_matrices = MatrixKernel<Scheme>::multiply;
  static constexpr int terms = 1;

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
  static constexpr int terms = 2;
  static constexpr auto multiply_matrices = nullptr;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector before) {
    limbs[0] = x | shift_lanes<S, 1>(x, before) << 16;
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    limbs[0] = x | bits_as<Vector>(bits_as<U64>(x) >> 16);
  }

  struct Sum {
    POLY_INLINE void clear() { sum = Vector{}; }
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

// Moduli of up to 16 bits: a is centred, so that it fits a signed half, and b is cut into bytes.
// sum_bits allows 2^8 terms of up to 2^15 * 255 in size, or 2^9 of half that. So a sum is within
// 2^31 - 2^23 of 0, and the last multiple of n up to 2^31 moves it into [0, 2^32).
template <class S>
struct ByteMethod : HalfWordMethod<S> {
  using Vector = typename S::U32;
  using Half = HalfWordMethod<S>;
  static constexpr int operand_bits = 16, sum_bits = 40, b_limbs = 2;

  POLY_INLINE static Vector centred(Vector x, Vector n) {
    return (x - (n & bits_as<Vector>(x + x >= n))) & 0xffff;
  }

  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    Half::cut_b(&limbs[0], x & 0xff);
    Half::cut_b(&limbs[1], x >> 8);
  }

  struct Sum {
    POLY_INLINE void clear() { low.clear(), high.clear(); }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) {
      low.add_limbs(a, b);
      high.add_limbs(a, b + 1);
    }

    POLY_INLINE Vector reduce(const Modulus& modulus) const {
      const auto offset = splat<Vector>(modulus.n * (modulus.digit_weights[0].quotient >> 33));
      const auto residue = [&](Vector x)
                               POLY_INLINE_LAMBDA { return typename Half::Sum{x}.reduce(modulus); };
      return residue(residue(low.sum + offset) + (residue(high.sum + offset) << 8));
    }

    typename Half::Sum low, high;
  };
};

// Integers modulo 2^64.
template <class S>
struct WrappingMethod {
  using Simd = S;
  using Vector = typename S::U64;
  static constexpr int a_limbs = 1, b_limbs = 1, vectors = 4, terms = 1;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) { *limbs = x; }
  POLY_INLINE static void cut_b(Vector* limbs, Vector x) { *limbs = x; }

  struct Sum {
    POLY_INLINE void clear() { sum = Vector{}; }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) { sum += *a * *b; }
    POLY_INLINE Vector reduce(const Modulus& /*none*/) const { return sum; }

    Vector sum;
  };
};

// The same for signed integers whose sums stay under 2^51 in size, and so are exact in doubles.
template <class S>
struct ExactDoubleMethod : WrappingMethod<S> {
  using Vector = typename S::U64;
  using F64 = typename S::F64;

  POLY_INLINE static void cut_a(Vector* limbs, Vector x, Vector /*before*/) { cut_b(limbs, x); }
  POLY_INLINE static void cut_b(Vector* limbs, Vector x) {
    *limbs = bits_as<Vector>(Digit<S>::from_integer(x).real);
  }

  struct Sum {
    POLY_INLINE void clear() { sum = F64{}; }
    POLY_INLINE void add_limbs(const Vector* a, const Vector* b) {
      sum = S::fma(bits_as<F64>(*a), bits_as<F64>(*b), sum);
    }
    POLY_INLINE Vector reduce(const Modulus& /*none*/) const {
      return Digit<S>::nearest(sum).integer;
    }

    F64 sum;
  };
};

template <class Method>
constexpr Schoolbook make_schoolbook(Threshold term_cost, Threshold output_cost,
                                     int64_t least_terms = 1) {
  return {Method::operand_bits,
          Method::sum_bits,
          term_cost,
          output_cost,
          SchoolbookProduct<Method>::multiply,
          Method::multiply_matrices,
          least_terms};
}

}  // namespace libpoly
