// The Taylor shift modulo a number.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

// Replaces a(x) by a(x + s).
void taylor_shift(const Ring& ring, Poly a, const uint64_t* s, poly_algorithm algorithm);

}  // namespace libpoly::ring
