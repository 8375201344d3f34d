// Derivatives, integrals and brackets, by ordinary variables and by angles.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

Polynomial partial_derivative(const Polynomial& a, int variable);

// The one without terms that are constant in the variable.
Polynomial integral(const Polynomial& a, int variable);

// The sum of da/dq db/dp - da/dp db/dq, over the pairs of a coordinate q and its momentum p.
Polynomial poisson_bracket(const Polynomial& a, const Polynomial& b,
                           const std::vector<int>& coordinates, const std::vector<int>& momenta,
                           const Truncation& truncation);

}  // namespace libpoly::sparse
