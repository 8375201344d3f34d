// Power series over a ring. Each f has a constant term that is not 0.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

// g = 1/f, to g's length. POLY_ALG_SCHOOLBOOK keeps Newton's iteration to schoolbook products.
void newton_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm = POLY_ALG_AUTO);

// The same, but the default heeds the structure of f, and POLY_ALG_SCHOOLBOOK is the long division
// of 1 by f.
void series_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm = POLY_ALG_AUTO);

// q = a/f, to q's length.
void series_quotient(const Ring& ring, Poly q, Poly a, Poly f,
                     poly_algorithm algorithm = POLY_ALG_AUTO);

}  // namespace libpoly::ring
