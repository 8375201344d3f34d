// Whole products and powers of a polynomial of few terms. There is no answer where another method
// would be faster, or where the ring, the keys or the coefficients do not suit.
#pragma once

#include <optional>

#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {

std::optional<Polynomial> merged_product(const Polynomial& a, const Polynomial& b);

// For a power whose exponents and coefficients are within the limits.
std::optional<Polynomial> power_by_recurrence(const Polynomial& a, int64_t e);

}  // namespace libpoly::sparse
