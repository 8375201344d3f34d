// The arithmetic of truncated series over the rationals.
//
// Throughout this folder a series is a Fraction in lowest terms and without leading zeros, so it
// may be shorter than the `length` to which it is known. That length is at least 1.
#pragma once

#include "level2/generic/support.h"
#include "level2/q/rational.h"

namespace libpoly::q {

// The series of these numerators, over a denominator of either sign.
Fraction normalised(Integers numerator, Integer denominator);

// The same, for a copy of the first `length` at most.
Fraction truncated(View numerator, const Mpz& denominator, int64_t length);

inline bool is_one(const Mpz& x) { return mpz_cmp_ui(&x, 1) == 0; }

inline int64_t length_of(const Fraction& a) { return std::ssize(a.numerator); }

// The lowest degree of a term other than the constant; or at least the length, if there is none.
inline int64_t first_degree(const Fraction& a) {
  return 1 +
         valuation_of(length_of(a) - 1, [&](int64_t i) { return !z::is_zero(a.numerator[i + 1]); });
}

// That of a^e, for e >= 1 and an a that is not 0; or `length` if that is less.
inline int64_t length_of_power(const Fraction& a, int64_t e, int64_t length) {
  const int64_t degree = length_of(a) - 1;
  return degree > (length - 1) / e ? length : degree * e + 1;
}

// a + top / bottom.
Fraction plus_constant(Fraction a, const Mpz& top, const Mpz& bottom);

// a top / bottom, where neither is 0.
Fraction times_constant(Fraction a, const Mpz& top, const Mpz& bottom);

Fraction series_product(const Fraction& a, const Fraction& b, int64_t length);
Fraction derivative(const Fraction& a);

// With constant term 0.
Fraction integral(const Fraction& a);

}  // namespace libpoly::q
