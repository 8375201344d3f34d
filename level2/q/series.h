// Power series over the rationals.
#pragma once

#include "level2/q/rational.h"

namespace libpoly::q {

// The first `length` >= 1 coefficients of 1/f, in lowest terms; f[0] is not 0.
Fraction series_inverse(View f, int64_t length);

}  // namespace libpoly::q
