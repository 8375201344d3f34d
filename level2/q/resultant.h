// What is built on the resultant over the integers. Operands have no leading zeros.
#pragma once

#include "level2/q/slim.h"

namespace libpoly::q {

// A numerator and a denominator, not in lowest terms. These may change their operands' arrays.
std::pair<Slim, Slim> resultant(Arena& arena, SlimFraction a, SlimFraction b);
std::pair<Slim, Slim> discriminant(Arena& arena, SlimFraction a);

// s a + t b = resultant, over the integers, as poly_z_xgcd has them.
struct ResultantIdentity {
  ResultantIdentity(Arena& arena, View a, View b);

  Slims s, t;
  Slim resultant;
};

}  // namespace libpoly::q
