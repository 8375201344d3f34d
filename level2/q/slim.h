// Polynomials over the rationals, on the integers of an arena.
#pragma once

#include "level2/q/rational.h"
#include "level2/z/slim.h"

namespace libpoly::q {

using z::Arena;
using z::AsMpz;
using z::Slim;
using z::Slims;

struct SlimFraction {
  Slims numerator;
  Slim denominator = 1;
};

// Takes the common factors out of a fraction, and makes its denominator positive.
inline void cancel(Arena& arena, Slim& top, Slim& bottom) {
  const Slim common = arena.gcd(top, bottom).negated_if(bottom.is_negative());
  top = arena.quotient(top, common);
  bottom = arena.quotient(bottom, common);
}

// a top / bottom in lowest terms, in the place of a.
inline SlimFraction reduced(Arena& arena, Slims a, Slim top, Slim bottom) {
  cancel(arena, top, bottom);
  const Slim common = arena.content(a, bottom);
  arena.divide_exactly(a, common);
  arena.scale(a, top);
  return {a, arena.quotient(bottom, common)};
}

inline Fraction to_fraction(SlimFraction a) {
  return {z::to_integers(a.numerator), z::to_integer(a.denominator)};
}

}  // namespace libpoly::q
