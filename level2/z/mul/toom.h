// Toom and Cook's product of two integers, whose 2 ways - 1 parts run in parallel.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::z {

Integer toom_product(const Mpz& x, const Mpz& y, int ways);
double toom_cost(double x_limbs, double y_limbs, int ways);

}  // namespace libpoly::z
