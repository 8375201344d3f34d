// Integers modulo 2^(64 width), in two's complement. Short sums of products of a few words take
// less time this way than GMP's calls do.
#pragma once

#include "kernels/common/simd.h"
#include "level2/z/integers.h"

namespace libpoly::z {

// Width is int64_t, or an integral constant for straight-line code.
template <class Width>
class Wrapping {
 public:
  explicit Wrapping(Width width) : width_(width) {}

  [[nodiscard]] int64_t width() const { return width_; }

  POLY_INLINE void read(uint64_t* c, const Mpz& x) const {
    const int64_t size = limbs_of(x);
    const uint64_t* const limbs = x._mp_d;
    negate_if(x._mp_size < 0, c, [&](int64_t i) { return i < size ? limbs[i] : 0; });
  }

  // Writes the magnitude of x, which may be in the same place.
  POLY_INLINE Mpz value(uint64_t* magnitude, const uint64_t* x) const {
    const bool negative = x[width() - 1] >> 63 != 0;
    negate_if(negative, magnitude, [&](int64_t i) { return x[i]; });
    return view_of(magnitude, width(), negative);
  }

  // Divides by 2^bits, for bits under 64, rounding down.
  POLY_INLINE void shift_down(uint64_t* x, int bits) const {
    if (bits == 0) return;
    const uint64_t sign = -(x[width() - 1] >> 63);
    repeat(width_, [&](int64_t i) POLY_INLINE_LAMBDA {
      x[i] = x[i] >> bits | (i + 1 < width() ? x[i + 1] : sign) << (64 - bits);
    });
  }

  // c += x y, for a word y.
  POLY_INLINE void add_multiple(uint64_t* c, const uint64_t* x, uint64_t y) const {
    uint64_t carry = 0;
    repeat(width_, [&](int64_t i) POLY_INLINE_LAMBDA {
      const uint128 product = uint128{x[i]} * y;
      const uint64_t low = static_cast<uint64_t>(product) + c[i],
                     high = static_cast<uint64_t>(product >> 64) + (low < c[i] ? 1 : 0);
      c[i] = low + carry;
      carry = high + (c[i] < low ? 1 : 0);
    });
  }

  // Whether c is the sum of x[j] y[-j] for j under `terms`.
  POLY_INLINE bool is_sum(const uint64_t* c, const uint64_t* x, const uint64_t* y,
                          int64_t terms) const {
    Column sum;
    uint64_t differences = 0;
    repeat(width_, [&](auto column) POLY_INLINE_LAMBDA {
      add_terms(sum, column, x, y, terms);
      differences |= sum.pop() ^ c[column];
    });
    return differences == 0;
  }

  // Makes that true by the choice of x[0], for a y[0] whose low word has this inverse.
  POLY_INLINE void solve(const uint64_t* c, uint64_t* x, const uint64_t* y, int64_t terms,
                         uint64_t inverse) const {
    Column sum;
    repeat(width_, [&](auto column) POLY_INLINE_LAMBDA {
      x[column] = 0;
      add_terms(sum, column, x, y, terms);
      x[column] = (c[column] - static_cast<uint64_t>(sum.low)) * inverse;
      sum.add(x[column], y[0]);
      sum.pop();
    });
  }

 private:
  // Fewer than 2^64 products cannot overflow it.
  struct Column {
    POLY_INLINE void add(uint64_t x, uint64_t y) {
      const uint128 product = uint128{x} * y;
      low += product;
      high += low < product ? 1 : 0;
    }
    POLY_INLINE uint64_t pop() {
      const auto word = static_cast<uint64_t>(low);
      low = low >> 64 | uint128{std::exchange(high, 0)} << 64;
      return word;
    }

    uint128 low = 0;
    uint64_t high = 0;
  };

  template <class Count, class Body>
  POLY_INLINE static void repeat(Count count, Body body) {
    if constexpr (std::is_class_v<Count>) {
      unroll<Count::value>(body);
    } else {
#pragma GCC unroll 4
      for (int64_t i = 0; i < count; ++i) body(i);
    }
  }

  // The last column's carries are dropped, so it needs only the low words of products.
  template <class Index>
  POLY_INLINE void add_terms(Column& sum, Index column, const uint64_t* x, const uint64_t* y,
                             int64_t terms) const {
    const bool last = std::is_class_v<Index> && column + 1 == width();
    uint64_t lows = 0;
    const auto add = [&](int64_t i) POLY_INLINE_LAMBDA {
      if (last) lows += x[i] * y[column - i];
      else sum.add(x[i], y[column - i]);
    };
    for (; terms > 0; --terms, x += width(), y -= width()) {
      repeat(column, add);
      add(column);
    }
    sum.low += lows;
  }

  template <class Word>
  POLY_INLINE void negate_if(bool negative, uint64_t* c, Word word) const {
    uint64_t carry = negative ? 1 : 0;
    const uint64_t mask = -carry;
    repeat(width_, [&](int64_t i) POLY_INLINE_LAMBDA {
      c[i] = (word(i) ^ mask) + carry;
      carry = c[i] < carry ? 1 : 0;
    });
  }

  [[no_unique_address]] Width width_;
};

// Calls body with the arithmetic of this width, in straight-line code up to Most.
template <int Most, class Body>
POLY_INLINE auto with_wrapping(int64_t width, Body body) {
  if constexpr (Most == 0) return body(Wrapping(width));
  else if (width == Most) return body(Wrapping(std::integral_constant<int, Most>()));
  else return with_wrapping<Most - 1>(width, body);
}

}  // namespace libpoly::z
