// Coefficients with respect to variables, and substitution for them.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

// Of that power of the variable. For an angle l: of cos(e l), or of sin(-e l) if e is negative.
Polynomial coefficient(const Polynomial& a, int variable, int64_t e);

struct Replacement {
  int variable;
  const Polynomial* value;
};

// All at once. The variables are distinct.
Polynomial substitute(const Polynomial& a, const std::vector<Replacement>& replacements,
                      const Truncation& truncation);

// For a caller's array, with a number for each of the variables.
Polynomial substitute_numbers(const Polynomial& a, const std::vector<int>& variables,
                              const void* numbers);

// As evaluate, for a polynomial that may have angles.
void evaluate_series(void* y, const Polynomial& a, const void* x);

}  // namespace libpoly::sparse
