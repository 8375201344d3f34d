// The exponential, the quotient and the square root of a short dense series.
//
// Each coefficient is a sum over the earlier ones, as in recurrence.h. Here those sums are taken by
// halves: once the first half of a range is known, its share in all the sums of the second half is
// one middle product, which runs in vector lanes. That is half the terms of one whole product, so
// it beats Newton's iteration until transforms pay well; and at any length for a short argument.
//
// Source. Van der Hoeven, "Relax, but don't be too lazy" (2002).
#pragma once

#include "level2/series/calculus.h"

namespace libpoly::series {

// The length up to which these are the faster, which is a power of two.
int64_t relaxed_length(const Ring& ring);

// `slope` is Da, for Euler's operator D.
void relaxed_exp(const Ring& ring, Poly c, Poly slope, const Reciprocals& reciprocals);

// c /= b, where b(0) = 1.
void relaxed_quotient(const Ring& ring, Poly c, Poly b);

// For a(0) = 1.
void relaxed_sqrt(const Ring& ring, Poly c, Poly a);

}  // namespace libpoly::series
