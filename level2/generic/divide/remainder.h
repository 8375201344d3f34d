// Remainders whose quotient is not wanted.
#pragma once

#include "level2/generic/divide/division.h"

namespace libpoly::ring {

// Replaces the first deg b coefficients of a by its remainder, and returns that, trimmed. A long
// run of zeros in a is a power of x, which is found by squaring modulo b. `divider` is that of b,
// or null.
Poly reduce(const Ring& ring, Poly a, Poly b, const Divider* divider = nullptr);

}  // namespace libpoly::ring
