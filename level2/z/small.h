// Integers of one or two words: from and to GMP's, and the sizes of their sums of products.
#pragma once

#include "kernels/kernels.h"
#include "level2/z/tiles.h"

namespace libpoly::z {

__extension__ using int128 = __int128;

// Of one under 2^127 in size.
POLY_INLINE int128 small_value(const Mpz& x) {
  const auto size = static_cast<int128>(uint128{mpz_getlimbn(&x, 1)} << 64 | mpz_getlimbn(&x, 0));
  return x._mp_size < 0 ? -size : size;
}

POLY_INLINE void put(Mpz& c, int64_t x) {
  const int64_t sign = x >> 63 | (x != 0 ? 1 : 0);
  *limbs_to_write(c, 1) = x * sign;
  c._mp_size = static_cast<int>(sign);
}

POLY_INLINE void put(Mpz& c, int128 x) {
  const auto sign = static_cast<int>(x >> 127);
  const auto magnitude = static_cast<uint128>((x ^ sign) - sign);
  uint64_t* const limbs = limbs_to_write(c, 2);
  limbs[0] = static_cast<uint64_t>(magnitude);
  limbs[1] = static_cast<uint64_t>(magnitude >> 64);
  c._mp_size = (((magnitude != 0 ? 1 : 0) + (limbs[1] != 0 ? 1 : 0)) ^ sign) - sign;
}

// In two's complement. Returns the bits of the longest, or 64 if that is over 63. Even 0 has a limb
// that may be read, as GMP's own inline functions rely on.
POLY_INLINE int read_words(uint64_t* to, View a) {
  uint64_t all = 0;
  unsigned sizes = 0;
#pragma GCC unroll 4
  for (const Mpz& x : a) {
    const int64_t sign = x._mp_size;
    const uint64_t word = x._mp_d[0] * static_cast<uint64_t>(sign);
    sizes = std::max(sizes, static_cast<unsigned>(sign + 1));
    all |= word * static_cast<uint64_t>(sign);
    *to++ = word;
  }
  return sizes > 2 ? 64 : 64 - std::countl_zero(all);
}

// Of the operands' longest coefficients, and a bound on the result's.
struct WordBits {
  WordBits(int a_bits, int b_bits, int64_t terms)
      : operands(std::max(a_bits, b_bits)),
        products(a_bits + b_bits),
        sums(products + ceil_log2(terms)) {}

  [[nodiscard]] bool fit_a_word() const { return sums <= 63; }
  [[nodiscard]] bool fit_two_words() const { return operands <= 63 && sums <= 127; }

  int operands, products, sums;
};

POLY_INLINE auto low_words_kernel(WordBits bits) {
  const WordSchoolbooks& all = kernels().wide->words;
  if (bits.sums <= all.double_bits) return all.short_sums;
  return bits.operands <= all.half_bits ? all.halves : all.any;
}

}  // namespace libpoly::z
