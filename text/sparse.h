// Between the terms of a text and sparse polynomials.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "text/terms.h"

namespace libpoly::text {

// Positions for a variable that the terms lack, and for one that is the square root of -1.
constexpr int64_t absent = -1, imaginary_unit = -2;

// Variable i of the terms becomes positions[i]. Floating-point coefficients are the nearest.
sparse::Polynomial to_sparse(const Terms& terms, const std::vector<int64_t>& positions, int nvars,
                             const sparse::Ring& ring);

// The normalised terms of a polynomial over an exact ring. Variable v becomes variables[v], which
// ascend.
Terms from_sparse(const sparse::Polynomial& a, const std::vector<int>& variables);

std::string print_sparse(const sparse::Polynomial& a, const std::vector<std::string>& names);

}  // namespace libpoly::text
