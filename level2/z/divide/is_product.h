// The proof that a quotient is exact.
#pragma once

#include "level2/z/mul/mul.h"

namespace libpoly::z {

// Whether c is that whole product, whose length it has.
bool is_product(View c, const Product& product);

// Roughly, in picoseconds.
double proof_cost(Sizes sizes);

}  // namespace libpoly::z
