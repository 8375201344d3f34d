// Power series over the rationals. The constant term of f is not 0, and a length is at least 1.
#pragma once

#include "level2/q/slim.h"

namespace libpoly::q {

// The first coefficients of 1/f, in lowest terms.
SlimFraction series_inverse(Arena& arena, Slims f, int64_t length);

// A multiple of their denominator, which divides f[0]^length and is seldom much too long.
Slim inverse_denominator(Arena& arena, Slims f, int64_t length);

}  // namespace libpoly::q
