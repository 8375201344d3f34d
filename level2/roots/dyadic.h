// Numbers of the form m 2^e, exactly.
#pragma once

#include <compare>

#include "level2/q/rational.h"

namespace libpoly::roots {

using q::Rational;
using z::Integer;
using z::Integers;
using z::Mpz;
using z::View;

// x 2^bits, rounded towards 0.
inline void shift(Mpz& to, const Mpz& x, int64_t bits) {
  if (bits >= 0) mpz_mul_2exp(&to, &x, bits);
  else mpz_tdiv_q_2exp(&to, &x, -bits);
}

struct Dyadic {
  Dyadic() = default;
  explicit Dyadic(Integer its_mantissa, int64_t its_exponent = 0)
      : mantissa(std::move(its_mantissa)), exponent(its_exponent) {}
  explicit Dyadic(int64_t its_mantissa, int64_t its_exponent = 0)
      : mantissa(its_mantissa), exponent(its_exponent) {}

  [[nodiscard]] int sign() const { return mpz_sgn(&mantissa); }
  [[nodiscard]] int64_t bits() const { return z::bits_of(mantissa); }

  // The size is under 2^top, and at least half that unless it is 0.
  [[nodiscard]] int64_t top() const { return bits() + exponent; }

  // With an odd mantissa, or 0.
  [[nodiscard]] Dyadic shortest() && {
    const auto zeros = sign() == 0 ? 0 : static_cast<int64_t>(mpz_scan1(&mantissa, 0));
    shift(mantissa, mantissa, -zeros);
    exponent = sign() == 0 ? 0 : exponent + zeros;
    return std::move(*this);
  }

  // Of a positive number.
  [[nodiscard]] int64_t ceil_log2() const {
    return top() - (static_cast<int64_t>(mpz_scan1(&mantissa, 0)) == bits() - 1 ? 1 : 0);
  }

  // In units of 2^unit, rounded down.
  [[nodiscard]] Integer floor(int64_t unit) const {
    Integer count;
    if (unit <= exponent) mpz_mul_2exp(&count, &mantissa, exponent - unit);
    else mpz_fdiv_q_2exp(&count, &mantissa, unit - exponent);
    return count;
  }

  [[nodiscard]] Rational rational() const {
    return {floor(std::min<int64_t>(exponent, 0)), Dyadic(1).floor(std::min<int64_t>(exponent, 0))};
  }

  friend Dyadic operator-(Dyadic x) {
    mpz_neg(&x.mantissa, &x.mantissa);
    return x;
  }

  friend Dyadic operator+(const Dyadic& x, const Dyadic& y) {
    if (x.exponent < y.exponent) return y + x;
    if (y.sign() == 0) return Dyadic(x).shortest();
    Dyadic sum(x.floor(y.exponent), y.exponent);
    mpz_add(&sum.mantissa, &sum.mantissa, &y.mantissa);
    return std::move(sum).shortest();
  }

  friend Dyadic operator-(const Dyadic& x, const Dyadic& y) { return x + -y; }
  friend Dyadic operator*(const Dyadic& x, const Dyadic& y) {
    return Dyadic(x.mantissa * y.mantissa, x.exponent + y.exponent);
  }
  friend std::strong_ordering operator<=>(const Dyadic& x, const Dyadic& y) {
    if (x.sign() != y.sign() || x.sign() == 0) return x.sign() <=> y.sign();
    if (x.top() != y.top()) return x.sign() * (x.top() - y.top()) <=> 0;
    if (x.exponent == y.exponent) return mpz_cmp(&x.mantissa, &y.mantissa) <=> 0;
    return x.exponent < y.exponent ? x <=> Dyadic(y.floor(x.exponent), x.exponent)
                                   : Dyadic(x.floor(y.exponent), y.exponent) <=> y;
  }
  friend bool operator==(const Dyadic& x, const Dyadic& y) { return std::is_eq(x <=> y); }

  Integer mantissa;
  int64_t exponent = 0;
};

// x / y, cut off to a multiple of 2^unit.
inline Dyadic quotient(const Dyadic& x, const Dyadic& y, int64_t unit) {
  Dyadic result(x.floor(y.exponent + unit), unit);
  mpz_tdiv_q(&result.mantissa, &result.mantissa, &y.mantissa);
  return result;
}

inline int compare(const Rational& x, const Rational& y) {
  const Integer left = x.numerator * y.denominator, right = y.numerator * x.denominator;
  return mpz_cmp(&left, &right);
}

// Of a power of two that is no more than a positive number, and over a quarter of it.
inline int64_t log2_below(mpq_srcptr x) {
  const int64_t bits = z::bits_of(*mpq_denref(x));
  return z::bits_of(*mpq_numref(x)) - bits -
         (static_cast<int64_t>(mpz_scan1(mpq_denref(x), 0)) == bits - 1 ? 0 : 1);
}

}  // namespace libpoly::roots
