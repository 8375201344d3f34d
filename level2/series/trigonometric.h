// The circular and hyperbolic functions of a series, from exp, log and Newton's iteration for tan.
// Each takes an a that is trimmed and no longer than c, with a(0) = 0; and 2 is a unit.
#pragma once

#include "level2/series/series.h"

namespace libpoly::series {

// The sign in the identity cos^2 + sign sin^2 = 1.
enum Geometry { hyperbolic = -1, circular = 1 };

// For s and c of one length.
void sin_cos(const Ring& ring, Poly s, Poly c, Poly a, Geometry geometry);
void tan(const Ring& ring, Poly c, Poly a, Geometry geometry);
void asin(const Ring& ring, Poly c, Poly a, Geometry geometry);
void atan(const Ring& ring, Poly c, Poly a, Geometry geometry);

}  // namespace libpoly::series
