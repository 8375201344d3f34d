// As level2/generic/gcd/sequences.h, for terms that are integers.
#pragma once

#include "level2/generic/mul/power.h"
#include "level2/q/slim.h"

namespace libpoly::q {

// Monic and in lowest terms, so that its numerator is primitive.
Fraction minimal_polynomial(View terms);

// The coefficient of x^index in the series a / b, where b has a constant term that is not 0: a
// numerator, and a power of that term.
std::pair<Slim, Slim> far_coefficient(Arena& arena, Slims a, Slims b, const ring::Exponent& index);

}  // namespace libpoly::q
