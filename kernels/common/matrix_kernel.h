// The product of matrices, on an accumulator's scheme.
#pragma once

#include "kernels/common/accumulator.h"

namespace libpoly {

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
    constexpr int most = Scheme::vectors;
    int64_t column = 0;
    for (; product.columns - column > int64_t{most - 1} * width; column += int64_t{most} * width)
      for (int64_t row = 0; row < product.rows; ++row)
        block<1, most>(product, row, column, modulus);
    unroll<most - 1>([&](auto last) POLY_INLINE_LAMBDA {
      if ((product.columns - column + width - 1) / width != last + 1) return;
      int64_t row = 0;
      if constexpr (last == 0)
        for (; row + 2 <= product.rows; row += 2) block<2, 1>(product, row, column, modulus);
      for (; row < product.rows; ++row) block<1, last + 1>(product, row, column, modulus);
    });
  }
};

}  // namespace libpoly
