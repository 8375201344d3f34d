// Division and gcd over the rationals, by way of those over the integers. Operands have no leading
// zeros, and results are in lowest terms.
#pragma once

#include "level2/q/rational.h"

namespace libpoly::q {

struct FractionView {
  View numerator;
  const Integer& denominator;
};

// a = quotient b + remainder, for a b that is not 0.
struct Division {
  Division(FractionView a, FractionView b);

  Fraction quotient, remainder;
};

// Monic, or 0. It depends on the numerators alone.
Fraction gcd(View a, View b);

// gcd = s a + t b, with the cofactors of least degree.
struct ExtendedGcd {
  ExtendedGcd(FractionView a, FractionView b);

  Fraction gcd, s, t;
};

}  // namespace libpoly::q
