// Rational numbers, and arrays of them over one denominator.
#pragma once

#include "level2/z/basic.h"
#include "runtime/error.h"

namespace libpoly::q {

using z::Integer;
using z::Integers;
using z::Mpz;
using z::View;

inline void check_denominator(const char* name, const Mpz& x) {
  if (mpz_sgn(&x) == 0) fail(POLY_EDIVZERO, "%s is 0", name);
  if (mpz_sgn(&x) < 0) fail(POLY_EINVAL, "%s is negative", name);
}

inline void check_rational(const char* name, mpq_srcptr x) {
  if (const int sign = mpz_sgn(mpq_denref(x)); sign <= 0)
    fail(sign == 0 ? POLY_EDIVZERO : POLY_EINVAL, "%s has a denominator that is not positive",
         name);
}

struct Rational {
  Rational(Integer top, Integer bottom)
      : numerator(std::move(top)), denominator(std::move(bottom)) {}

  // A copy of GMP's. The name is for the message if its denominator is not positive.
  Rational(const char* name, mpq_srcptr x)
      : numerator(*mpq_numref(x)), denominator(*mpq_denref(x)) {
    check_rational(name, x);
  }

  // In lowest terms.
  void move_to(mpq_ptr to) {
    numerator.move_to(mpq_numref(to));
    denominator.move_to(mpq_denref(to));
    mpq_canonicalize(to);
  }

  Integer numerator, denominator;
};

// An array of numbers over one positive denominator.
struct Fraction {
  void to_lowest_terms();
  bool operator==(const Fraction& other) const;

  Integers numerator;
  Integer denominator{1};
};

inline View as_integers(mpq_srcptr a, int64_t count) {
  return {reinterpret_cast<const Mpz*>(a), static_cast<size_t>(2 * count)};
}

// In halves, so that the multiples that meet are of like size.
inline Integer common_denominator(mpq_srcptr a, int64_t count) {
  if (count <= 1) return count == 1 ? Integer(*mpq_denref(a)) : Integer(1);
  Integer low = common_denominator(a, count / 2);
  const Integer high = common_denominator(a + count / 2, count - count / 2);
  z::check_interrupt_if_long(low, high);
  mpz_lcm(&low, &low, &high);
  return low;
}

// Writes the numerators over the least common denominator, and returns that.
inline Integer clear_denominators(mpz_ptr to, mpq_srcptr a, int64_t na) {
  Integer common = common_denominator(a, na);
  z::require_growth(as_integers(a, na), z::bits_of(common) / 2);
  for (int64_t i = 0; i < na; ++i) {
    z::check_interrupt_if_long(common);
    if (mpq_sgn(a + i) != 0) mpz_divexact(to + i, &common, mpq_denref(a + i));
    mpz_mul(to + i, to + i, mpq_numref(a + i));
  }
  return common;
}

}  // namespace libpoly::q
