// Sums of products of 52-bit digits, and the ways between digits and limbs.
//
// A Digits scheme has:
//   Simd, columns              how many Sums fit the registers
//   twin_columns               up to so many would wait on their own adds: odd rows then go to
//                              twins, for which a Sum needs join(other)
//   weight(x)                  the form of a digit that is broadcast
//   Sum                        clear(), add(x, weight), and low() + 2^52 high(), which for t terms
//                              are each at most (t + 1) 2^52
#pragma once

#include "kernels/common/combine.h"
#include "kernels/wide.h"

namespace libpoly {

constexpr uint64_t digit_mask = (uint64_t{1} << wide_digit_bits) - 1;

// Of words under 2^52.
template <class S>
POLY_INLINE typename S::F64 digit_as_real(typename S::U64 x) {
  return bits_as<typename S::F64>(x | bits_as<uint64_t>(0x1p52)) - 0x1p52;
}

// A sum of exact products of doubles, as high() u + low() in signed words.
//
// Each product, added to `pin`, must stay in one binade, whose step u is at most 2^52. The first
// fused operation then rounds it to a multiple of u, and the second finds what was lost, on top of
// `rounder`. Either result's bits grow as its value does, so integers add them up. The idea is from
// Emmart, Zheng and Weems, "Faster modular exponentiation using double precision floating point
// arithmetic on the GPU", 2018.
template <class S, uint64_t PinBits>
class SplitSum {
  using V = typename S::U64;
  using F64 = typename S::F64;

 public:
  POLY_INLINE void clear() {
    highs_ = losses_ = V{};
    terms_ = 0;
  }

  POLY_INLINE void add(F64 x, const uint64_t* weight) {
    constexpr auto pin = __builtin_bit_cast(double, PinBits);
    const F64 w = load_repeating<F64, 1>(reinterpret_cast<const std::byte*>(weight));
    const F64 high = S::fma(x, w, splat<F64>(pin));
    highs_ += bits_as<V>(high);
    losses_ += bits_as<V>(S::fnma(x, w, high - (pin - rounder)));
    ++terms_;
  }

  POLY_INLINE V high() const { return highs_ - terms_ * PinBits; }
  POLY_INLINE V low() const { return terms_ * rounder_bits - losses_; }

 private:
  V highs_, losses_;
  uint64_t terms_;
};

// On the multiplier of doubles. With the pin 2^104, a product of digits is at most 2^52 - 2 steps
// up. So pin - rounder and its difference from the sum are multiples of 2^51 under 2^104, and
// exact.
template <class S, int Columns>
struct FloatDigits {
  using Simd = S;
  using V = typename S::U64;
  static constexpr int columns = Columns, twin_columns = 0;

  static uint64_t weight(uint64_t x) { return bits_as<uint64_t>(static_cast<double>(x)); }

  // The signed low part is at most 2^51 a term in size, and borrows from the high one.
  struct Sum {
    POLY_INLINE void clear() { parts.clear(); }
    POLY_INLINE void add(V x, const uint64_t* w) { parts.add(digit_as_real<S>(x), w); }

    POLY_INLINE V low() const { return parts.low() & digit_mask; }
    POLY_INLINE V high() const {
      constexpr uint64_t bias = uint64_t{1} << 63;
      return parts.high() + ((parts.low() + bias) >> wide_digit_bits) - (bias >> wide_digit_bits);
    }

    SplitSum<S, __builtin_bit_cast(uint64_t, 0x1p104)> parts;
  };
};

// Calls emit(column, sum) in order, for the sums over `rows` of x(row) weights[row][column].
template <class D, class X, class Emit>
POLY_INLINE void each_column_sum(int64_t rows, X x, const uint64_t* weights, int columns,
                                 Emit emit) {
  int column = 0;
  const auto block = [&](auto last) POLY_INLINE_LAMBDA {
    constexpr int size = last + 1;
    constexpr bool twins = size <= D::twin_columns;
    typename D::Sum sums[twins ? 2 * size : size];
    unroll<(twins ? 2 : 1) * size>([&](auto i) POLY_INLINE_LAMBDA { sums[i].clear(); });
    const auto add_row = [&](typename D::Sum* to, int64_t row) POLY_INLINE_LAMBDA {
      const auto value = x(row);
      unroll<size>([&](auto i) POLY_INLINE_LAMBDA {
        to[i].add(value, weights + row * columns + column + i);
      });
    };
    int64_t row = 0;
    if constexpr (twins) {
      for (; row + 1 < rows; row += 2) add_row(sums, row), add_row(sums + size, row + 1);
      unroll<size>([&](auto i) POLY_INLINE_LAMBDA { sums[i].join(sums[size + i]); });
    }
    for (; row < rows; ++row) add_row(sums, row);
    unroll<size>([&](auto i) POLY_INLINE_LAMBDA { emit(column + i, sums[i]); });
  };
  for (; column + D::columns <= columns; column += D::columns)
    block(std::integral_constant<int, D::columns - 1>{});
  unroll<D::columns - 1>([&](auto last) POLY_INLINE_LAMBDA {
    if (columns - column == last + 1) block(last);
  });
}

// The same as one number: emit(column, digit) for columns + 1 digits that still hold their carries.
template <class D, class X, class Emit>
POLY_INLINE void each_product_digit(int64_t rows, X x, const uint64_t* weights, int columns,
                                    Emit emit) {
  typename D::Simd::U64 high{};
  each_column_sum<D>(rows, x, weights, columns,
                     [&](int column, const auto& sum) POLY_INLINE_LAMBDA {
                       emit(column, sum.low() + high);
                       high = sum.high();
                     });
  emit(columns, high);
}

// All ones where x is negative as a signed word.
template <class V>
POLY_INLINE V sign_mask(V x) {
  return V{} - (x >> 63);
}

template <class V>
POLY_INLINE V tile_digit(const Tile& tile, int64_t column, int64_t index) {
  const int64_t bit = index * wide_digit_bits;
  const auto row = [&](int64_t r) POLY_INLINE_LAMBDA {
    return load<V>(tile.limbs + lesser(r, tile.rows) * tile.pitch + column);
  };
  return (row(bit >> 6) >> (bit & 63) | row((bit >> 6) + 1) << 1 << (63 - (bit & 63))) & digit_mask;
}

// Turns `digits` rows of signed digits with carries into magnitudes and sizes, in place. Unless
// `whole`, they count modulo 2^(52 digits).
template <class V>
POLY_INLINE void finish_tile(const Tile& tile, int64_t column, int64_t digits, bool whole) {
  uint64_t* const limbs = tile.limbs + column;
  const int64_t rows = tile.rows, pitch = tile.pitch;
  V carry{}, pending{}, limb{};
  int filled = 0;
  for (int64_t index = 0, row = 0; row < rows; ++index) {
    const V sum = index < digits ? carry + load<V>(limbs + index * pitch) : whole ? carry : V{};
    const V digit = sum & digit_mask;
    carry = sum >> wide_digit_bits | sign_mask(sum) << (64 - wide_digit_bits);
    pending |= digit << filled;
    filled += wide_digit_bits;
    if (filled < 64) continue;
    store(limbs + row++ * pitch, limb = pending);
    filled -= 64;
    pending = digit >> (wide_digit_bits - filled);
  }
  // Negation complements the limbs above the lowest that is not zero.
  const V negative = sign_mask(limb);
  V size{}, one = negative;
  for (int64_t row = 0; row < rows; ++row) {
    const V given = load<V>(limbs + row * pitch), magnitude = (given ^ negative) - one;
    store(limbs + row * pitch, magnitude);
    one = given == V{} ? one : V{};
    size = magnitude == V{} ? size : splat<V>(row + 1);
  }
  store(tile.sizes + column, (size ^ negative) - negative);
}

}  // namespace libpoly
