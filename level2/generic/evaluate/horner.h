// Evaluation point by point, without a tree. No output overlaps an input.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

// Horner's rule, at many points side by side.
void by_horner(const Ring& ring, Poly values, Poly a, Poly points);

// Horner's rule in x^k, for k about the square root of the length. Its coefficients are blocks of
// a, whose values are sums of products with the first k powers, and so take one reduction each.
// Vector lanes run along the coefficients for few points, and else along the points.
void by_blocks(const Ring& ring, Poly values, Poly a, Poly points);

// Horner's rule over these degrees of a's terms, with a power for each gap.
void by_terms(const Ring& ring, Poly values, Poly a, std::span<const int64_t> degrees, Poly points);

}  // namespace libpoly::ring
