// Products of many polynomials, and powers. No output overlaps an input, and each is filled.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::ring {

// The factors lie one after another, and none is empty.
void product(const Ring& ring, Poly c, Poly factors, std::span<const int64_t> lengths);

// The product of all x - roots[i].
void from_roots(const Ring& ring, Poly c, Poly roots);

// a^e, with zeros after it.
void plain_power(const Ring& ring, Poly c, Poly a, int64_t e);

}  // namespace libpoly::ring
