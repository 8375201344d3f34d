// Division with a remainder, over the rationals and as pseudo-division. Operands have no leading
// zeros, and b is not 0.
#pragma once

#include "level2/q/slim.h"
#include "level2/z/divide/recurrence.h"

namespace libpoly::q {

// With a scale that makes the quotient whole, and is seldom much longer than it has to be.
z::ScaledDivision scaled_division(Arena& arena, Slims a, Slims b);

// With b's leading coefficient to the power of the quotient's length as the scale.
z::ScaledDivision pseudo_division(Arena& arena, Slims a, Slims b);

// a = quotient b + remainder, in lowest terms. It may change the array of b.
struct Division {
  Division(Arena& arena, SlimFraction a, SlimFraction b);

  SlimFraction quotient, remainder;
};

}  // namespace libpoly::q
