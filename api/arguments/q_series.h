// The checks that series over the integers and the rationals share. Each function takes a caller's
// polynomials, and returns up to nc coefficients. They are built apart, so c may overlap any input.
#pragma once

#include <numeric>

#include "api/arguments/q.h"
#include "level2/q/series/compose.h"
#include "level2/q/series/functions.h"

namespace libpoly::q {

inline bool has_term(const Given& a, int64_t degree) {
  return degree < std::ssize(a.numerator) && !z::is_zero(a.numerator[degree]);
}

inline void check_constant(const char* name, const Given& a, int wanted) {
  const z::AsMpz denominator(a.denominator);
  if (wanted == 0 ? has_term(a, 0)
                  : !has_term(a, 0) || mpz_cmp(a.numerator.data(), &denominator) != 0)
    fail(POLY_EINVAL, "the constant term of %s is not %d", name, wanted);
}

inline void check_invertible(const char* name, const Given& a) {
  if (!has_term(a, 0)) fail(POLY_EDIVZERO, "the constant term of %s is 0", name);
}

inline Fraction first_terms(const Given& a, int64_t length = max_length) {
  return truncated(a.numerator, z::AsMpz(a.denominator), length);
}

inline Fraction checked_function(series::Function function, const Given& a, int64_t nc) {
  check_constant("a", a, series::required_constant(function));
  return nc == 0 ? Fraction() : series_function(function, first_terms(a, nc), nc);
}

inline Fraction checked_power(const Given& a, int64_t e, int64_t eden, int64_t nc) {
  if (eden <= 0) fail(POLY_EINVAL, "eden is not positive: %" PRId64, eden);
  if (e == INT64_MIN) fail(POLY_ELIMIT, "e is -2^63, whose size passes the limit");
  const int64_t common = std::gcd(e, eden);
  if (eden != common) check_constant("a", a, 1);
  if (e < 0) check_invertible("a", a);
  return nc == 0 ? Fraction() : series_power(first_terms(a, nc), {e / common, eden / common}, nc);
}

inline Fraction checked_ratio(const Given& a, const Given& b, int64_t nc) {
  check_invertible("b", b);
  return nc == 0 ? Fraction() : series_ratio(first_terms(a, nc), first_terms(b, nc), nc);
}

inline Fraction checked_composition(const Given& a, const Given& b, int64_t nc) {
  check_constant("b", b, 0);
  return nc == 0 ? Fraction() : compose_series(first_terms(a, nc), first_terms(b, nc), nc);
}

inline void check_reversible(const Given& a) {
  check_constant("a", a, 0);
  if (!has_term(a, 1)) fail(POLY_EDIVZERO, "the coefficient of x in a is 0");
}

// For an a that is reversible.
inline Fraction reversion(const Given& a, int64_t nc) {
  return nc == 0 ? Fraction() : revert(first_terms(a, nc), nc);
}

// The room of the polynomial a(b).
inline int64_t composition_length(const Given& a, const Given& b) {
  const int64_t degree = std::ssize(a.numerator) - 1,
                b_degree = std::max<int64_t>(0, std::ssize(b.numerator) - 1);
  if (b_degree > 0 && degree >= max_length / b_degree)
    fail(POLY_ELIMIT, "na and nb give a length over the limit of 2^38");
  return degree < 0 ? 0 : degree * b_degree + 1;
}

}  // namespace libpoly::q
