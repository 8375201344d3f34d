// The Taylor shift over the rationals.
#pragma once

#include "level2/q/slim.h"
#include "libpoly/base.h"

namespace libpoly::q {

// Writes the numerators of a(x + u/v), for a positive v, and returns their denominator.
Slim taylor_shift(Arena& arena, mpz_ptr c, View a, Slim u, Slim v, poly_algorithm algorithm);

}  // namespace libpoly::q
