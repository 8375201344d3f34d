// Evaluation at many points and interpolation, over the integers and the rationals. An array of
// rationals is its numerators and positive denominators in turn.
#pragma once

#include "level2/q/slim.h"

namespace libpoly::q {

// The output overlaps no input. Rational values are in lowest terms.
void evaluate_at_integers(mpz_ptr values, View a, View points);
void evaluate_at_rationals(mpz_ptr values, View a, const Mpz& denominator, View points);

// These fail with POLY_EDIVZERO if two points are equal, and the first with POLY_EINEXACT if the
// polynomial is not one over the integers. The results have a coefficient for each point.
Slims interpolate_integers(Arena& arena, View points, View values);
SlimFraction interpolate_rationals(Arena& arena, View points, View values);

}  // namespace libpoly::q
