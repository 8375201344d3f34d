// The proof that a quotient is exact.
#pragma once

#include "level2/z/mul_primes.h"

namespace libpoly::z {

// Whether c = a b, for operands that are not empty and a c of their product's length.
bool is_product(View c, View a, View b);

// Roughly, in picoseconds.
double proof_cost(Sizes sizes);

}  // namespace libpoly::z
