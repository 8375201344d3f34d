// A common denominator for a function of a series, known before any of its coefficients.
//
// Problem. The terms of F(b) up to degree N are sums of products F[i] b[j_1] ... b[j_i], with
// j_1 + ... + j_i <= N. The i-th power of b's denominator would do, but for b = exp(x) - 1 that is
// N!^N, where about N! is enough.
//
// Method. Take one prime, and let w(j) be its exponent in the common denominator of b up to degree
// j, and W(i) that for F. Let h be the least concave function above w, which is Newton's polygon.
// It rises, so by Jensen's inequality a product has an exponent of at most W(i) + i h(N / i). The
// greatest of these is the exponent taken. Nothing is factored: any coprime numbers serve as the
// primes, if all those denominators are products of their powers.
//
// Terms. A step is the factor by which the common denominator of a series grows at some degree.
//
// Cost. A gcd for each term of b; and O(N) operations on short numbers for each of those primes.
#pragma once

#include "level2/q/series/arithmetic.h"

namespace libpoly::q {

struct Step {
  int64_t degree;
  Integer factor;
};

// By rising degree.
using Steps = std::vector<Step>;

// Adds a step to others that are words, or merges it into the last if that stays one. A factor that
// comes early does no harm to a bound, and there are then far fewer steps.
void add_step(Steps& steps, int64_t degree, uint64_t factor);

// Those of the terms from degree `first` on.
Steps steps_of(const Fraction& a, int64_t first = 0);

// For F(b - b(0)) to `length` terms, where F has this degree and these steps up to it. b is not
// constant, and 1 <= degree <= (length - 1) / first_degree(b).
Integer composition_denominator(const Steps& outer, int64_t degree, const Fraction& b,
                                int64_t length);

// For every product of terms of b - b(0) whose degree is under `length`, which b is not longer
// than.
Integer denominator_of_powers(const Fraction& b, int64_t length);

}  // namespace libpoly::q
