// The arithmetic that goes term by term. Arrays are in the form that the caller has for the ring.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {

Polynomial from_arrays(const Ring& ring, const void* coefficients, const int64_t* exponents,
                       int64_t count, int nvars);
void write_coefficients(void* coefficients, const Polynomial& a);

Polynomial one_like(const Polynomial& a);

// Of the constant term.
Polynomial inverse_of_constant(const Polynomial& a);

Polynomial sum(const Polynomial& a, const Polynomial& b, int sign);

// For a b of one term.
Polynomial times_term(const Polynomial& a, const Polynomial& b);

Polynomial derivative(const Polynomial& a, int variable);
void evaluate(void* y, const Polynomial& a, const void* x);

// From any integer coefficients and denominator, to those of its ring.
Polynomial normalised(Polynomial a);

}  // namespace libpoly::sparse
