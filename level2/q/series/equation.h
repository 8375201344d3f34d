// Series term by term on integers, from the linear equations that they satisfy. Over a common
// denominator that is known in advance every division is exact, and a coefficient costs one product
// by a short number for each term of the equation. D is Euler's operator x d/dx.
#pragma once

#include "level2/q/series/arithmetic.h"

namespace libpoly::q {

// For each limb of a result, images modulo primes take about as long as this many products of
// limbs, and so do a few products of series.
constexpr int64_t against_images = 160, against_products = 64;

// Whether the recurrence for an argument with these numerators is faster than that rival.
bool has_few_terms(View a, int64_t length, int64_t rival = against_images);

// Da.
Integers euler(View a);

// p Df + q f = r, with f(0) = start / q(0), or f(0) = start if q(0) is 0. No k p(0) + q(0) is 0 for
// k >= 1, so there is one solution.
struct Equation {
  // For a common denominator of the first `length` terms.
  [[nodiscard]] Fraction solve(Integer denominator, int64_t length) const;

  // Whether f is the solution, to `length` terms, which it is not longer than. Here q(0) is 0.
  [[nodiscard]] bool holds_for(const Fraction& f, int64_t length) const;

  Integers p, q, r;
  Integer start;
};

// The sine or the cosine of a, or their hyperbolic forms, from Ds = c Da and Dc = -s Da or s Da.
Fraction sine_by_terms(const Fraction& a, bool cosine, bool hyperbolic, Integer denominator,
                       int64_t length);

}  // namespace libpoly::q
