// The schoolbook division over the integers. Operands have no leading zeros, and b is not 0.
#pragma once

#include <optional>

#include "level2/z/integers.h"

namespace libpoly::z {

// A longer quotient, by a divisor of higher degree, is found by halves. The terms of wide
// coefficients gain sooner from the faster products that this makes.
constexpr int64_t long_division_leaf(int64_t limbs) { return limbs > 40 ? 2 : 8; }

// Whether the remainder is left to one product at the end.
constexpr bool defers_remainder(int64_t quotient_length, int64_t degree, int64_t leaf) {
  return degree > leaf && 4 * quotient_length > 3 * leaf;
}

// a / b, if that is a polynomial over the integers. a is no shorter.
std::optional<Integers> long_quotient(View a, View b);

// scale a = quotient b + remainder, where scale is b's leading coefficient to the quotient's
// length.
struct PseudoDivision {
  PseudoDivision(View a, View b);

  Integer scale;
  Integers quotient, remainder;
};

}  // namespace libpoly::z
