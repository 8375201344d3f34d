// The gcd and its kin. Inputs are trimmed. Outputs come as room, and become the trimmed results.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

// g has room for the longer operand; it is monic, or 0.
void gcd(const Ring& ring, Poly& g, Poly a, Poly b, poly_algorithm algorithm = POLY_ALG_AUTO);

// g = s a + t b, with the cofactors of least degree. s has room for b's length, t for a's, and each
// for 1. If `value` is not null, it gets the resultant.
void extended_gcd(const Ring& ring, Poly& g, Poly& s, Poly& t, Poly a, Poly b,
                  poly_algorithm algorithm = POLY_ALG_AUTO, uint64_t* value = nullptr);

// Like the others, this fails with POLY_ENOTUNIT at a leading coefficient that is a zero divisor.
// zn::resultant goes on from there.
void resultant(const Ring& ring, uint64_t* value, Poly a, Poly b,
               poly_algorithm algorithm = POLY_ALG_AUTO);

// The cofactor t of b in s a + t b, after the longest run of Euclid's divisions whose quotients'
// degrees add up to at most k. It has room for k + 1. For deg b < deg a and k <= deg a.
void half_gcd_cofactor(const Ring& ring, Poly& t, Poly a, Poly b, int64_t k);

}  // namespace libpoly::ring
