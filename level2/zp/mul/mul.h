// Products modulo a word. One function serves full, low and middle products, by its window.
#pragma once

#include "kernels/kernels.h"
#include "level2/generic/mul/window.h"
#include "level2/zp/scalar/scalar.h"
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

// Whether scalar sums of so many terms beat those of the kernels, which happens for wide residues
// unless vectors multiply whole words.
bool scalars_beat_vectors(uint64_t n, int64_t terms);

// Whether they do so in a dot product of any residues over 2^32.
inline bool has_scalar_dot() { return scalars_beat_vectors(~uint64_t{0}, 3); }

// Whether a product is too small to fill the vectors of a kernel, or to repay their set-up. A low
// product has about half the terms.
inline bool suits_scalars(const Window& window, uint64_t n) {
  const auto [shorter, longer] = std::minmax(window.na, window.nb);
  return shorter <= scalar::capacity &&
         shorter * std::min(window.count + window.first, shorter + longer) <=
             (n >> 32 == 0 ? 160 : 320);
}

// Whether a quotient is found faster term by term than in blocks.
inline bool suits_recurrence(int64_t degree, int64_t quotient_length, uint64_t n) {
  const bool narrow = n >> 32 == 0;
  return degree <= (narrow ? 8 : 16) ||
         (degree < scalar::capacity && degree * quotient_length <= (narrow ? 1024 : 2304));
}

// Whether Euclid's algorithm is faster in scalars. Each step in vectors makes several calls, and
// more for a resultant.
inline bool suits_scalar_euclid(int64_t length, const scalar::Bezout& wanted, uint64_t n) {
  const int64_t most = wanted.s.at != nullptr ? 24 : wanted.resultant != nullptr ? 48 : 32;
  return length <= most ||
         (length <= scalar::capacity && n >> 50 != 0 && scalars_beat_vectors(n, 3));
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
