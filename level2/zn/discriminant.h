// The discriminant modulo any number.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::zn {

// Of a trimmed polynomial over the residues modulo an n of any size. That of a constant is 0.
void discriminant(const ring::Ring& ring, uint64_t* value, ring::Poly a);

}  // namespace libpoly::zn
