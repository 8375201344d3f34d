// Products modulo a number of many limbs. Lengths count residues.
#pragma once

#include "level2/zn/residues.h"
#include "libpoly/base.h"

namespace libpoly::zn {

// For operands and a window that are not empty. POLY_ALG_FFT needs what has_fft_root asks.
void multiply(const Product& given, const LongModulus& modulus,
              poly_algorithm algorithm = POLY_ALG_AUTO);

// The estimated time of a whole product of dense operands, in picoseconds.
double multiply_cost(int64_t na, int64_t nb, const LongModulus& modulus);

// Whether n is a prime with a root of unity of order 2^log_size.
bool has_fft_root(const LongModulus& modulus, int log_size);

// By transforms in Z/nZ itself (Li, "Efficient management of symbolic computation with
// polynomials", section 6.6).
void direct_multiply(const Product& product, const LongModulus& modulus);

}  // namespace libpoly::zn
