// The products and powers that an expression asks for. level2's sparse polynomials compute them.
// This only refuses what would be too large, and attaches a single term to others.
#pragma once

#include "text/terms.h"

namespace libpoly::text {

// What the reader of a text will not need, and an expansion may therefore lose.
struct Quotient {
  [[nodiscard]] bool has_modulus() const { return !z::is_zero(modulus); }
  [[nodiscard]] bool truncates() const { return degree >= 0; }

  z::Integer modulus;   // multiples of this, unless it is 0; all denominators are units modulo it
  int64_t degree = -1;  // terms of a higher total degree, unless it is -1; no exponent is negative
};

// These take and give normalised terms. Past a limit of terms.h they fail with POLY_ELIMIT.
Terms product(Terms a, Terms b, const Quotient& quotient);
Terms power(Terms a, int64_t e, const Quotient& quotient);

// Drops the terms over a total degree.
void truncate(Terms& terms, int64_t degree);

}  // namespace libpoly::text
