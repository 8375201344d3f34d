// Scalar arithmetic modulo any word.
#pragma once

#include <cstdint>

// For functions that files with instruction-set flags may call: with no copy out of line, the
// linker cannot hand one file's instructions to another.
#define POLY_INLINE [[gnu::always_inline]] inline

namespace libpoly {

__extension__ using uint128 = unsigned __int128;

POLY_INLINE uint64_t mul_high(uint64_t x, uint64_t y) {
  return static_cast<uint64_t>((static_cast<uint128>(x) * y) >> 64);
}

POLY_INLINE uint64_t inverse_mod_word(uint64_t odd) {
  uint64_t inverse = 3 * odd ^ 2;  // right to 5 bits
  for (int bits = 5; bits < 64; bits *= 2) inverse *= 2 - odd * inverse;
  return inverse;
}

// `value` if x < y, else 0. No branch: on residues it would be a coin toss.
POLY_INLINE uint64_t if_less(uint64_t x, uint64_t y, uint64_t value) {
  return -static_cast<uint64_t>(x < y) & value;
}

// Sum and difference of residues in [0, n), for words and vectors of words.
template <class V>
POLY_INLINE V if_less(V x, V y, V value) {
  return x < y ? value : V{};
}

template <class V>
POLY_INLINE V sub_mod(V x, V y, V n) {
  return x - y + if_less(x, y, n);
}

template <class V>
POLY_INLINE V add_mod(V x, V y, V n) {
  return sub_mod(x, n - y, n);
}

// A constant c modulo n, ready to be multiplied by.
struct Weight {
  uint64_t residue;   // in [0, n)
  uint64_t quotient;  // floor(residue 2^64 / n), for Shoup's product
  uint64_t centred;   // in [-n/2, n/2), modulo 2^64
  double ratio;       // centred / n, to within 2^-55 + 2^-64
};

// Vector kernels cut long numbers into digits of this size before they reduce them.
constexpr int digit_bits = 46;

// Division by n through a reciprocal (Moeller and Granlund, "Improved division by invariant
// integers").
class Modulus {
 public:
  constexpr Modulus() = default;
  explicit Modulus(uint64_t modulus);

  // x mod n, for x < n 2^64.
  [[nodiscard]] uint64_t reduce(uint128 x) const {
    const int shift = shift_ & 63;  // which spares the compiler a case
    return divide(x << shift).remainder >> shift;
  }

  // (high 2^64 + low) mod n, for high < n 2^64.
  [[nodiscard]] uint64_t reduce(uint128 high, uint64_t low) const {
    const uint64_t top = high < n ? static_cast<uint64_t>(high) : reduce(high);
    return reduce(static_cast<uint128>(top) << 64 | low);
  }

  // x y mod n, where x or y is under n.
  [[nodiscard]] uint64_t mul(uint64_t x, uint64_t y) const {
    return reduce(static_cast<uint128>(x) * y);
  }

  // x w mod n, for any x. Shoup's quotient is at most 1 short, which needs a spare bit.
  [[nodiscard]] uint64_t mul(uint64_t x, const Weight& w) const {
    if (shift_ == 0) return mul(x, w.residue);
    const uint64_t r = x * w.residue - mul_high(x, w.quotient) * n;
    return r < r - n ? r : r - n;
  }

  // 1/x, or 0 if x is not a unit.
  [[nodiscard]] uint64_t inverse(uint64_t x) const;

  // Of residue 2^shift, for a shift under 64.
  [[nodiscard]] Weight weight(uint64_t residue, int shift = 0) const;

  uint64_t n = 0;
  double reciprocal = 0;
  Weight digit_weights[3] = {};  // the powers of 2^digit_bits

 private:
  struct Division {
    uint64_t quotient, remainder;
  };

  // By n << shift_, for a quotient that fits a word.
  [[nodiscard]] Division divide(uint128 x) const {
    const uint64_t d = n << shift_;
    const uint128 estimate = static_cast<uint128>(inverse_) * static_cast<uint64_t>(x >> 64) + x;
    uint64_t q = static_cast<uint64_t>(estimate >> 64) + 1;
    uint64_t r = static_cast<uint64_t>(x) - q * d;
    const uint64_t over = if_less(static_cast<uint64_t>(estimate), r, ~uint64_t{0});
    q += over;
    r += over & d;
    if (r >= d) [[unlikely]]
      return {q + 1, r - d};
    return {q, r};
  }

  int shift_ = 0;
  uint64_t inverse_ = 0;
};

// Arithmetic modulo an odd n on Montgomery forms x 2^64 mod n: the fastest for a chain of products.
class Montgomery {
 public:
  explicit Montgomery(uint64_t modulus);

  // x y / 2^64 mod n, where x or y is under n.
  [[nodiscard]] uint64_t mul(uint64_t x, uint64_t y) const {
    const uint128 product = static_cast<uint128>(x) * y;
    const uint64_t multiple = mul_high(static_cast<uint64_t>(product) * inverse, n);
    return sub_mod(static_cast<uint64_t>(product >> 64), multiple, n);
  }

  [[nodiscard]] uint64_t form(uint64_t x) const { return mul(x, one_squared_); }
  [[nodiscard]] uint64_t value(uint64_t form) const { return mul(form, 1); }
  [[nodiscard]] uint64_t pow(uint64_t form, uint64_t exponent) const;

  uint64_t n;
  uint64_t inverse;  // 1/n mod 2^64
  uint64_t one;

 private:
  uint64_t one_squared_;
};

}  // namespace libpoly
