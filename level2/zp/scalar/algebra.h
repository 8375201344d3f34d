// Derivatives, powers, products of roots and far terms, for short operands as scalar.h has them.
// Operands are not empty. A result has at most `capacity` coefficients, and may overlap any input.
#pragma once

#include "level2/zp/scalar/scalar.h"

namespace libpoly::zp::scalar {

void derivative(uint64_t* c, View a, uint64_t n);
void from_roots(uint64_t* c, View roots, uint64_t n);

// For an e that is not 0.
void power(uint64_t* c, View a, int64_t e, uint64_t n);

// Modulo x^length - 1, or x^length + 1, of operands that are no longer than that.
void multiply_wrapped(uint64_t* c, int64_t length, View a, View b, bool negacyclic, uint64_t n);

// The coefficient of x^index in a/b, as level2/generic/gcd/sequences.cpp finds it. Declines unless
// the constant term of b is a unit.
bool far_coefficient(uint64_t* c, View a, View b, uint64_t index, uint64_t n);

}  // namespace libpoly::zp::scalar
