// Products by transforms, modulo the primes of a basis.
#pragma once

#include "kernels/kernels.h"
#include "level1/basis.h"

namespace libpoly {

// The product's coefficients modulo x^(2^log_size) - 1. Operands and window lie within that size,
// which is at least two of the field's vectors.
void convolve(const Product& product, const Modulus& modulus, const BasisChoice& choice, int log_size);

// The product's own coefficients, for a of any length: b is transformed once, and each transform
// of a slice of a yields 2^log_size - nb + 1 of them.
void convolve_in_slices(const Product& product, const Modulus& modulus, const BasisChoice& choice,
                        int log_size);

}  // namespace libpoly
