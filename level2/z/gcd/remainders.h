// Collins's sequence of subresultants on slim integers, for a gcd, a resultant or Bezout's identity
// where an operand is short. level2/generic/gcd/subresultants.h explains the method.
#pragma once

#include "level2/z/divide/recurrence.h"

namespace libpoly::z {

// Operands are not 0, and have no leading zeros.

// With the content, and a positive leading coefficient.
Slims gcd_by_remainders(Arena& arena, Slims a, Slims b);

Slim resultant_by_remainders(Arena& arena, Slims a, Slims b);

// s a + t b = gcd, which is a gcd over the rationals. The cofactors have the least degrees.
struct SlimBezout {
  Slims gcd, s, t;
};

SlimBezout bezout_by_remainders(Arena& arena, Slims a, Slims b);

}  // namespace libpoly::z
