// The gcd over the rationals, by way of that over the integers. Operands have no leading zeros, and
// results are in lowest terms.
#pragma once

#include "level2/q/slim.h"

namespace libpoly::q {

// Monic, or 0. It depends on the numerators alone.
SlimFraction gcd(Arena& arena, View a, View b);

// gcd = s a + t b, with the cofactors of least degree.
struct ExtendedGcd {
  ExtendedGcd(Arena& arena, SlimFraction a, SlimFraction b);

  SlimFraction gcd, s, t;
};

}  // namespace libpoly::q
