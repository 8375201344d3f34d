// The resultant modulo any number.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::zn {

// As ring::resultant, for the residues modulo an n of any size, and whatever zero divisors it has.
void resultant(const ring::Ring& ring, uint64_t* value, ring::Poly a, ring::Poly b,
               poly_algorithm algorithm);

}  // namespace libpoly::zn
