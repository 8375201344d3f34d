// The kernels of kernels/wide.h, on a scheme of digits.h and one of wide_residues.h.
#pragma once

#include "kernels/common/digit_division.h"
#include "kernels/common/schoolbook.h"
#include "kernels/common/wide_residues.h"

namespace libpoly {

template <class D, class R>
class WideSet {
  using S = typename D::Simd;
  using V = typename S::U64;
  static constexpr int width = lanes<V>;

  static void reduce(const WideTables& tables, const Residues& given, const Tile& tile,
                     int64_t gap) {
    const Residues out = given;
    const Tile in = tile;
    for (int64_t k = 0; k < out.chunks; ++k) {
      uint64_t* const run = out.words + k * out.chunk_stride;
      for (int64_t j = 0; j < out.count; j += width) {
        R::each_residue(
            tables, out.chunk_digits,
            [&](int i)
                POLY_INLINE_LAMBDA { return tile_digit<V>(in, j, k * out.chunk_digits + i); },
            sign_mask(load<V>(in.sizes + j)),
            [&](int i, V residue) POLY_INLINE_LAMBDA {
              store_words<S>(run + i * out.prime_stride + j, residue, out.count - j);
            });
      }
      for (int i = 0; i < tables.count && k + 1 < out.chunks; ++i)
        in_steps<width>(gap, [&](int64_t j, int64_t size) POLY_INLINE_LAMBDA {
          store_words<S>(run + i * out.prime_stride + out.count + j, V{}, size);
        });
    }
  }

  // The two digits of the sum's quotient by n. The ratios leave it under 2^-44 short, before its
  // floor.
  POLY_INLINE static void append_quotient(const WideTables& tables, V* y, int rows) {
    V quotient{};
    each_product_digit<D>(
        rows, [&](int64_t i) POLY_INLINE_LAMBDA { return y[i]; }, tables.ratios, 2,
        [&](int /*column*/, V digit)
            POLY_INLINE_LAMBDA { quotient = (quotient >> wide_digit_bits) + digit; });
    y[rows] = quotient & digit_mask;
    y[rows + 1] = quotient >> wide_digit_bits;
  }

  // A chunk has 2 chunk_digits + 4 digits at most, so no more than six overlap. Each adds under
  // 203 (2^52 + 2^51) to a signed word.
  static void recombine(const WideTables& tables, const Tile& tile, const Residues& given) {
    const Residues in = given;
    const Tile out = tile;
    const bool modular = tables.ratios != nullptr;
    const int rows = tables.count + 1, columns = tables.columns;
    V y[max_wide_primes + 3];
    for (int64_t k = 0; k < in.chunks; ++k) {
      const int fresh_from = k == 0 ? 0 : columns + 1 - in.chunk_digits;
      const uint64_t* const run = in.words + k * in.chunk_stride;
      for (int64_t j = 0; j < in.count; j += width) {
        for (int i = 0; i < tables.count && k + 2 < in.chunks; ++i)
          __builtin_prefetch(run + 2 * in.chunk_stride + i * in.prime_stride + j);
        const V turns = R::scale(tables, y, run + j, in.prime_stride, in.count - j);
        y[tables.count] = modular ? turns : splat<V>(2 * tables.count) - turns;
        if (modular) append_quotient(tables, y, rows);
        uint64_t* const digits = out.limbs + k * in.chunk_digits * out.pitch + j;
        each_product_digit<D>(
            modular ? rows + 2 : rows, [&](int64_t i) POLY_INLINE_LAMBDA { return y[i]; },
            tables.cofactors, columns,
            [&](int column, V digit) POLY_INLINE_LAMBDA {
              uint64_t* const at = digits + column * out.pitch;
              if (column < fresh_from) digit += load<V>(at);
              store(at, digit - tables.offset[column]);
            });
      }
    }
    const int64_t digits = (in.chunks - 1) * in.chunk_digits + columns + (modular ? 0 : 1);
    for (int64_t j = 0; j < in.count; j += width) finish_tile<V>(out, j, digits, !modular);
  }

  static void fold(const WideTables& tables, const Tile& out, const Tile& in, int64_t count) {
    const int rows = tables.count + 1;
    V y[max_wide_primes + 3];
    for (int64_t j = 0; j < count; j += width) {
      for (int i = 0; i < rows; ++i) y[i] = tile_digit<V>(in, j, i);
      append_quotient(tables, y, rows);
      each_product_digit<D>(
          rows + 2, [&](int64_t i) POLY_INLINE_LAMBDA { return y[i]; }, tables.cofactors,
          tables.columns,
          [&](int column, V digit)
              POLY_INLINE_LAMBDA { store(out.limbs + column * out.pitch + j, digit); });
      finish_tile<V>(out, j, tables.columns, false);
    }
  }

  // Rows of 2^(52 digits - 1) + a, then as many of 2^(52 digits - 1) - a, with zeros of a around.
  POLY_INLINE static void write_biased(const DigitProduct& product) {
    constexpr uint64_t bias = uint64_t{1} << (wide_digit_bits - 1);
    const int64_t pitch = product.a_pitch(), digits = product.a_digits;
    for (int64_t j = -width; j < product.na + width; j += width) {
      const int64_t count = j < 0 ? 0 : product.na - j, column = count > 0 ? j : 0;
      const V negative = sign_mask(load<V>(product.a.sizes + column));
      V present{}, borrow{};
      if (count > 0) present = load_words<S>(ones, count);
      uint64_t* to = product.workspace + tile_grain + j;
      for (int64_t i = 0; i < digits; ++i, to += pitch) {
        const V x = tile_digit<V>(product.a, column, i) & present, difference = borrow - x;
        const V top = splat<V>(i + 1 == digits ? bias : 0);
        const V swap = (x ^ (difference & digit_mask)) & negative;
        store(to, x ^ swap ^ top);
        store(to + digits * pitch, (difference & digit_mask) ^ swap ^ top);
        borrow = sign_mask(difference);
      }
    }
  }

  // The multiplier is unsigned. So each |b[j]| meets a or -a with a bias, which then comes off the
  // sum through running totals of the digits of b.
  static void schoolbook(const DigitProduct& given) {
    const DigitProduct product = given;
    const int64_t pitch = product.a_pitch(), nb = product.nb, c_pitch = product.c.pitch;
    const int a_digits = product.a_digits, b_digits = product.b_digits;
    uint64_t* const weights = product.workspace + 2 * a_digits * pitch;
    uint64_t* const totals = weights + nb * b_digits;
    write_biased(product);
    for (int i = 0; i < b_digits; ++i) {
      uint64_t total = totals[i] = 0;
      for (int64_t j = 0; j < nb; ++j) {
        const auto digit = tile_digit<uint64_t>(product.b, j, i);
        weights[j * b_digits + i] = D::weight(digit);
        totals[(j + 1) * b_digits + i] = total += digit;
      }
    }
    for (int64_t done = 0; done < product.count; done += width) {
      const int64_t k = product.first + done;
      const int64_t from = greater(int64_t{0}, k - product.na + 1), to = lesser(nb, k + width);
      uint64_t* const c = product.c.limbs + done;
      for (int i = 0; i < a_digits - 1; ++i) store(c + i * c_pitch, V{});
      for (uint64_t i = 0, below = 0; i <= static_cast<uint64_t>(b_digits); ++i) {
        const uint64_t total = i < static_cast<uint64_t>(b_digits)
                                   ? totals[to * b_digits + i] - totals[from * b_digits + i]
                                   : 0;
        store(c + (a_digits - 1 + i) * c_pitch,
              splat<V>(-((total & 1) << (wide_digit_bits - 1)) - (below >> 1)));
        below = total;
      }
      for (int u = 0; u < a_digits; ++u) {
        const uint64_t* const a = product.workspace + u * pitch + tile_grain + k - from;
        const int64_t* const signs = product.b.sizes + from;
        each_product_digit<D>(
            to - from,
            [&](int64_t j)
                POLY_INLINE_LAMBDA { return load<V>(a - j + (signs[j] >> 63 & a_digits * pitch)); },
            weights + from * b_digits, b_digits,
            [&](int v, V digit) POLY_INLINE_LAMBDA {
              store(c + (u + v) * c_pitch, load<V>(c + (u + v) * c_pitch) + digit);
            });
      }
      finish_tile<V>(product.c, done, a_digits + b_digits, true);
    }
  }

  template <class Method>
  static void word_schoolbook(const Product& product) {
    static constexpr Modulus none;
    SchoolbookProduct<Method>::multiply(product, none);
  }

  static constexpr WordSchoolbooks word_schoolbooks() {
    constexpr auto any = word_schoolbook<WrappingMethod<S>>;
    WordSchoolbooks all{any, any, any, nullptr, false};
    if constexpr (width > 1) {
      all.short_sums = word_schoolbook<DoubleMethod<S, true>>;
      all.estimate = word_schoolbook<DoubleMethod<S, false>>;
      all.any_is_slow = !S::fast_mul64;
      if constexpr (!S::fast_mul64) all.halves = word_schoolbook<HalvesMethod<S>>;
    }
    return all;
  }

  static constexpr uint64_t ones[tile_grain] = {~0UL, ~0UL, ~0UL, ~0UL, ~0UL, ~0UL, ~0UL, ~0UL};

 public:
  static constexpr WideKernels table{
      width,      R::radix_bits,           D::weight,         R::weight, reduce, recombine, fold,
      schoolbook, DigitDivider<D>::divide, word_schoolbooks()};
};

}  // namespace libpoly
