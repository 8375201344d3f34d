// Elementary functions of the constant term of a series. A constant is a polynomial of at most one
// term. Each function refuses a constant whose image the ring lacks. No ring here is the integers.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {

enum class Elementary { exp, log, sin, cos };

Polynomial of_constant(Elementary function, const Polynomial& c);

// For a c that is not 0, and a fraction in lowest terms with a positive denominator.
Polynomial power_of_constant(const Polynomial& c, int64_t numerator, int64_t denominator);

// These are for floating-point rings.
Polynomial power_of_constant(const Polynomial& c, double e);
Polynomial real_like(const Polynomial& a, double x);
double sum_of_sizes(const Polynomial& a);

}  // namespace libpoly::sparse
