// Products modulo a word. One function serves full, low and middle products, by its window.
#pragma once

#include "kernels/kernels.h"
#include "libpoly/base.h"

namespace libpoly::zp {

// For operands and a window that are not empty. POLY_ALG_FFT needs a modulus that allows it.
//
// A separate pass to check long operands would add a tenth to the time. So if they are `unchecked`,
// this checks them on its way, and throws Unreduced, with nothing written, at a coefficient >= n.
void multiply(const Product& given, const Modulus& modulus,
              poly_algorithm algorithm = POLY_ALG_AUTO, bool unchecked = false);

// Whether it goes straight to the schoolbook product, on one thread.
inline bool is_short(int64_t longer, int64_t shorter) {
  const int64_t length = tuned(Threshold::schoolbook_length);
  return longer <= (shorter <= length / 4 ? 16 * length : length);
}

// The estimated time of a whole product, in picoseconds.
double multiply_cost(int64_t na, int64_t nb, uint64_t n);

// Drops the coefficients that miss the window, and puts the longer operand first. Each algorithm
// takes a product in this form, and estimates its time in picoseconds.
Product trimmed(const Product& product, int64_t words_each = 1);

void schoolbook_multiply(const Product& product, const Modulus& modulus);
double schoolbook_cost(const Product& product, uint64_t n);

void karatsuba_multiply(const Product& product, const Modulus& modulus);
double karatsuba_cost(const Product& product, uint64_t n);  // infinite if too short to split

}  // namespace libpoly::zp
