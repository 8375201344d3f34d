// Bounds on the coefficients of a composition or a reversion, by Cauchy's method of majorants.
//
// Write |b| for the series of the sizes of b's coefficients. Each coefficient of F(b) is at most
// that of |F|(|b|) in size, and so at most |F|(|b|(r)) / r^k at degree k, for any r > 0. A search
// finds a good r, but the bound holds wherever the search ends. All series here are polynomials, so
// nothing diverges. The bounds are blind to cancellation, which as a rule costs O(1) bits for each
// degree.
//
// A size is a logarithm to base 2, which is minus infinity for 0.
#pragma once

#include "level2/q/series/arithmetic.h"

namespace libpoly::q {

using Sizes = std::vector<double>;

Sizes sizes_of(const Fraction& a);

// For F(b - b(0)) to `length` terms, where F has the sizes `outer`, and b is not constant.
double composition_size(const Sizes& outer, const Fraction& b, int64_t length);

// For the whole polynomial F(b), where b is not 0.
double polynomial_composition_size(const Sizes& outer, const Fraction& b);

// For the reversion of s x u to `length` terms, where u(0) = 1, u is not constant, and s has the
// size `slope`.
double reversion_size(double slope, const Fraction& u, int64_t length);

}  // namespace libpoly::q
