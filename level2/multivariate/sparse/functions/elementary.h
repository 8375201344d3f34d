// Elementary functions of a series, as far as a truncation keeps them.
#pragma once

#include "level2/multivariate/sparse/functions/constants.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

Polynomial elementary(Elementary function, const Polynomial& a, const Truncation& truncation);

// Both for the cost of one. The ring is not the integers.
std::pair<Polynomial, Polynomial> sin_cos(const Polynomial& a, const Truncation& truncation);

// The two integers are at most 2^61 in size, and the denominator is positive.
Polynomial rational_power(const Polynomial& a, int64_t numerator, int64_t denominator,
                          const Truncation& truncation);

// For a floating-point ring, and an e that is at most 2^61 in size.
Polynomial real_power(const Polynomial& a, double e, const Truncation& truncation);

}  // namespace libpoly::sparse
