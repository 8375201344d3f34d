// The proof that a quotient is exact.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::z {

// Whether c = a b, for operands that are not empty and a c of their product's length.
bool is_product(View c, View a, View b);

}  // namespace libpoly::z
