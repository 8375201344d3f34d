// Kernels on integers of many words. Each vector lane holds one, as digits of 52 bits.
#pragma once

#include <cstdint>

namespace libpoly {

constexpr int wide_digit_bits = 52;
constexpr int max_wide_primes = 200;
constexpr int64_t tile_grain = 8;

// The most for (nb + 1) min(a_digits, b_digits) in a DigitProduct, whose signed sums then hold
// that many pairs of halves of products, each under 2^52.
constexpr int64_t max_digit_terms = 1000;

struct Product;

// Integers side by side: column j has limb r of a magnitude at limbs[r pitch + j], and the sign of
// sizes[j]. The pitch is a multiple of tile_grain.
//
// A tile that is read has one more row, of zeros. One that is written gets true sizes, as GMP's
// integers have them, and needs a row for each digit as well, and a spare bit for the sign.
struct Tile {
  uint64_t* limbs;
  int64_t* sizes;
  int64_t rows, pitch;
};

// A weight is a digit in the form that WideKernels::weight gives; and a residue weight likewise.
// R is 2^radix_bits.
struct WidePrime {
  uint64_t p;
  uint64_t weight, inverse;  // of p, and of 1/p mod 2^52
  uint64_t scale;            // the residue weight of R p/M, with M the product of the primes
  uint64_t fraction;         // of floor(2^92 / p)
  double reciprocal;
};

// For the explicit Chinese remainder theorem, as in Recombination, with primes of 48 to 50 bits.
// The rows of `cofactors` are M/p for each prime, and M; `offset` is 2 count M.
//
// Modulo n, those rows are M/p and -M, reduced, and then -n and -2^52 n modulo 2^(52 columns).
// `ratios` then has floor(2^104 row / n) for all but the last two.
struct WideTables {
  int count;
  const WidePrime* primes;
  const uint64_t* powers;  // residue weights of R^2 2^(52 digit), by digit and prime
  int columns;
  const uint64_t* cofactors;  // weights, by row and column
  const uint64_t* offset;     // columns + 1 digits
  const uint64_t* ratios;     // weights, two for each row; or null
};

// Residues of the chunks that `count` integers are cut into, by prime, chunk and integer.
struct Residues {
  uint64_t* words;
  int64_t prime_stride, chunk_stride;
  int64_t chunks, count;
  int chunk_digits;
};

// Coefficients [first, first + count) of a b. Those of a are under 2^(52 a_digits - 1) in size.
struct DigitProduct {
  [[nodiscard]] [[gnu::always_inline]] int64_t a_pitch() const { return a.pitch + 2 * tile_grain; }
  [[nodiscard]] [[gnu::always_inline]] int64_t workspace_words() const {
    return 2 * a_digits * a_pitch() + (2 * nb + 1) * b_digits;
  }

  Tile c, a, b;
  int64_t first, count, na, nb;
  int a_digits, b_digits;
  uint64_t* workspace;
};

// The first `count` coefficients of the series a / b, modulo 2^(52 digits - twos) and of least
// size. The constant term of b is 2^twos, under 2^52, times a number that has this inverse modulo
// 2^(52 digits). The tiles of a and b may lack higher limbs, and nb is at most `count`.
//
// A digit of a takes two halves of up to digits + 1 products in each of nb + 1 steps. So its
// unsigned sum holds, if (nb + 1) (digits + 1) is at most 2 max_digit_terms.
struct DigitDivision {
  static constexpr int padding = 1;  // zero weights at each end

  [[nodiscard]] [[gnu::always_inline]] int64_t pitch() const { return q.pitch + 2 * tile_grain; }
  [[nodiscard]] [[gnu::always_inline]] int64_t workspace_words() const {
    return digits * (2 * pitch() + 1) + 2 * padding;
  }

  Tile q, a, b, inverse;
  int64_t count, nb;
  int digits, twos;
  uint64_t* workspace;
};

// As a Schoolbook's products, on words of two's complement and modulo 2^64.
struct WordSchoolbooks {
  static constexpr int half_bits = 31, double_bits = 51;

  void (*any)(const Product&);
  void (*halves)(const Product&);      // for operands of up to half_bits
  void (*short_sums)(const Product&);  // for sums of up to double_bits
  void (*estimate)(const Product&);    // writes doubles, for operands of up to double_bits; or null
  bool any_is_slow;                    // by about half
};

struct WideKernels {
  int lanes;
  int radix_bits;  // of Montgomery's reduction, or 0
  uint64_t (*weight)(uint64_t digit);
  uint64_t (*residue_weight)(uint64_t x, uint64_t p);

  // Also writes `gap` zeros after each run of residues.
  void (*reduce)(const WideTables&, const Residues& out, const Tile& in, int64_t gap);

  // Chunks are at most (1/2 - 2^-30) M in size. Modulo n there is one, and results are under 2n.
  void (*recombine)(const WideTables&, const Tile& out, const Residues& in);

  // From `count` integers that are not negative, to results under 2n; both tiles have one pitch.
  // In place of those for the primes and for M, these tables have a row for each power of 2^52.
  void (*fold)(const WideTables&, const Tile& out, const Tile& in, int64_t count);

  void (*schoolbook)(const DigitProduct&);
  void (*divide)(const DigitDivision&);

  WordSchoolbooks words;
};

}  // namespace libpoly
