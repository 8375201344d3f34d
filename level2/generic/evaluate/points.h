// Evaluation at many points, and interpolation. No output overlaps an input.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

void evaluate(const Ring& ring, Poly values, Poly a, Poly points,
              poly_algorithm algorithm = POLY_ALG_AUTO);

// Fails with POLY_EDIVZERO if two points are equal.
void interpolate(const Ring& ring, Poly a, Poly points, Poly values,
                 poly_algorithm algorithm = POLY_ALG_AUTO);

}  // namespace libpoly::ring
