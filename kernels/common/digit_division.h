// The DigitDivision of kernels/wide.h, on a scheme of digits.h.
#pragma once

#include "kernels/common/digits.h"

namespace libpoly {

// With both operands times the inverse, a coefficient of the quotient is just the first that is
// left of a, without the twos. Lanes run along the rest, from which its multiple of b then goes.
template <class D>
class DigitDivider {
  using V = typename D::Simd::U64;
  static constexpr int width = lanes<V>, together = DigitDivision::padding + 1;

  // Calls emit(i, digit) in order, for the low digits of a product. They still hold their carries.
  // One sum alone would wait on its own adds.
  template <class Emit>
  POLY_INLINE static void multiply(const uint64_t* x, int64_t pitch, const uint64_t* weights,
                                   int digits, Emit emit) {
    V high{};
    for (int first = 0; first < digits; first += together) {
      typename D::Sum sums[together];
      unroll<together>([&](auto r) POLY_INLINE_LAMBDA { sums[r].clear(); });
      for (int i = 0; i < lesser(first + together, digits); ++i) {
        const V digit = load<V>(x + i * pitch);
        unroll<together>([&](auto r)
                             POLY_INLINE_LAMBDA { sums[r].add(digit, weights + first + r - i); });
      }
      unroll<together>([&](auto r) POLY_INLINE_LAMBDA {
        if (first + r < digits) emit(first + r, sums[r].low() + high);
        high = sums[r].high();
      });
    }
  }

  // Rows of the digits of `from` times the weights' number, and times -1 where `flip` is all ones.
  // The tile of the quotient is still free.
  static void scale(uint64_t* to, const DigitDivision& division, const Tile& from, int64_t count,
                    const uint64_t* weights, uint64_t flip) {
    const int64_t pitch = division.pitch();
    uint64_t* const spare = division.q.limbs;
    for (int64_t j = 0; j < count; j += width) {
      for (int i = 0; i < division.digits; ++i) store(spare + i * width, tile_digit<V>(from, j, i));
      const V negative = sign_mask(load<V>(from.sizes + j)) ^ flip;
      V carry{}, one = negative & 1;
      multiply(spare, width, weights, division.digits, [&](int i, V sum) POLY_INLINE_LAMBDA {
        sum += carry;
        carry = sum >> wide_digit_bits;
        const V digit = ((sum ^ negative) & digit_mask) + one;
        one = digit >> wide_digit_bits;
        store(to + i * pitch + j, digit & digit_mask);
      });
    }
  }

  // The top digit of the quotient keeps its sign, and its weight does not.
  POLY_INLINE static void take(const DigitDivision& division, int64_t k, const uint64_t* rest,
                               uint64_t* weights) {
    const int64_t pitch = division.pitch();
    const auto write = [&](int i, uint64_t digit) POLY_INLINE_LAMBDA {
      division.q.limbs[i * division.q.pitch + k] = digit;
      weights[i] = D::weight(digit & digit_mask);
    };
    uint64_t sum = rest[k];
    for (int i = 0; i + 1 < division.digits; ++i) {
      const uint64_t next = rest[(i + 1) * pitch + k] + (sum >> wide_digit_bits);
      write(i, ((sum & digit_mask) >> division.twos | next << (wide_digit_bits - division.twos)) &
                   digit_mask);
      sum = next;
    }
    constexpr int unused = 64 - wide_digit_bits;
    write(division.digits - 1, static_cast<int64_t>(sum << unused) >> (unused + division.twos));
  }

 public:
  static void divide(const DigitDivision& given) {
    const DigitDivision division = given;
    const int64_t pitch = division.pitch(), count = division.count, nb = division.nb;
    const int digits = division.digits;
    uint64_t *const rest = division.workspace, *const b = rest + digits * pitch + tile_grain,
                    *const weights = rest + 2 * digits * pitch + DigitDivision::padding;
    for (int i = -DigitDivision::padding; i < digits + DigitDivision::padding; ++i)
      weights[i] =
          D::weight(i >= 0 && i < digits ? tile_digit<uint64_t>(division.inverse, 0, i) : 0);
    scale(rest, division, division.a, count, weights, 0);
    scale(b, division, division.b, nb, weights, ~uint64_t{0});
    for (int i = 0; i < digits; ++i) {
      store(b + i * pitch - width, V{});
      store(b + i * pitch + nb, V{});
    }
    for (int64_t k = 0; k < count; ++k) {
      take(division, k, rest, weights);
      for (int64_t j = (k + 1) & -width; k + 1 < count && j < lesser(count, k + nb); j += width)
        multiply(b + j - k, pitch, weights, digits, [&](int i, V sum) POLY_INLINE_LAMBDA {
          store(rest + i * pitch + j, load<V>(rest + i * pitch + j) + sum);
        });
    }
    for (int64_t j = 0; j < count; j += width) finish_tile<V>(division.q, j, digits, true);
  }
};

}  // namespace libpoly
