// The arithmetic over the integers that is not a product of two polynomials. An output is an input,
// or overlaps none; and it is no scalar argument.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::z {

// c = a + sign b, and c = s a + t b.
void add(mpz_ptr c, View a, View b, int sign);
void combine(mpz_ptr c, const Mpz& s, View a, const Mpz& t, View b);
void scale(mpz_ptr c, View a, const Mpz& s);
void divide_exactly(mpz_ptr c, View a, const Mpz& s);
void derivative(mpz_ptr c, View a);

// The gcd of `start` and the coefficients.
Integer content(View a, const Mpz& start = zero_view());
void primitive_part(mpz_ptr c, View a);

// Of numerators over a denominator, which may be negative.
void to_lowest_terms(mpz_ptr numerator, int64_t length, Integer& denominator);

// a(x / y) y^(na - 1).
Integer evaluate(View a, const Mpz& x, const Mpz& y);

Integer power(const Mpz& x, int64_t e);

// Fills `length` coefficients of a c that overlaps no input.
void power(mpz_ptr c, int64_t length, View a, int64_t e);

}  // namespace libpoly::z
