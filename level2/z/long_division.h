// The schoolbook division over the integers. Operands have no leading zeros, and b is not 0.
#pragma once

#include <optional>

#include "level2/z/integers.h"

namespace libpoly::z {

// A longer quotient, by a divisor of higher degree, is found by halves.
constexpr int64_t long_division_leaf = 8;

// Whether the remainder is left to one product at the end, which is faster than its terms are.
constexpr bool defers_remainder(int64_t quotient_length, int64_t degree, int64_t limbs) {
  return degree > long_division_leaf &&
         (quotient_length > long_division_leaf || (quotient_length > 1 && limbs > long_limbs));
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
