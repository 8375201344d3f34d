// Products by transforms, modulo the primes of a basis.
#pragma once

#include "kernels/kernels.h"
#include "level1/crt/basis.h"
#include "level1/transform/operand.h"

namespace libpoly {

// The estimated time of a convolution that needs `length` of its points, in picoseconds.
double convolution_cost(const BasisChoice& choice, int log_size, int64_t length);

// Coefficients [first, first + count) of a b modulo x^(2^log_size) - 1. Operands and window lie
// within that size, which is at least two vectors. It reads both operands whole
// before it writes, and throws Unreduced rather than use a coefficient that is.
void convolve(uint64_t* c, int64_t first, int64_t count, const Operand& a, const Operand& b,
              const Basis& basis, int log_size);

inline void convolve(const Product& product, const Basis& basis, int log_size) {
  const auto& [c, first, count, a, na, b, nb] = product;
  convolve(c, first, count, {a, na}, {b, nb}, basis, log_size);
}

// The product's own coefficients, for a of any length: b is transformed once, and each transform
// of a slice of a yields 2^log_size - nb + 1 of them.
void convolve_in_slices(const Product& product, const Basis& basis, int log_size);

}  // namespace libpoly
