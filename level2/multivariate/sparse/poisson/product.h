// Products of polynomials that may have angles.
#pragma once

#include "level2/multivariate/sparse/poisson/waves.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

// As multiply, which it is if there are no angles.
Polynomial product(const Polynomial& a, const Polynomial& b, const Truncation& truncation,
                   poly_algorithm algorithm = POLY_ALG_AUTO,
                   const std::vector<int64_t>& grading = {});

// The last variable of a stands for i, and each that is an angle l in the ring for exp(i l).
// Gives the real part over a divisor, as a Poisson series without that last variable.
Polynomial real_part(const Polynomial& a, const Ring& ring, int64_t divisor = 1);

// From a caller's arrays, with any multipliers. Term i is a sine if sines[i] is not 0.
Polynomial from_waves(const Ring& ring, const void* coefficients, const int64_t* exponents,
                      const int64_t* sines, int64_t count, int nvars);

// Whether a depends on an angle.
bool has_waves(const Polynomial& a);

}  // namespace libpoly::sparse
