// Functions of a power series over Z/nZ. Each fills c, which is not empty and does not overlap a.
// The argument may have any length. level2/q has the same functions over the rationals.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::series {

using ring::Poly;
using ring::Ring;

enum class Function {
  exp,
  log,
  sqrt,
  invsqrt,
  sin,
  cos,
  tan,
  asin,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  atanh
};

// The constant term that an argument must have: 0 or 1.
constexpr int required_constant(Function function) {
  return function == Function::log || function == Function::sqrt || function == Function::invsqrt;
}

// Fails with POLY_ENOTUNIT unless 1, ..., c.length - 1 are units; but the two roots need only 2.
void apply(const Ring& ring, Function function, Poly c, Poly a);

// An exponent in lowest terms. Its numerator is not the least int64_t.
struct Ratio {
  int64_t numerator, denominator = 1;
};

// a^e. A fractional power needs a(0) = 1, and fails with POLY_ENOTUNIT unless the denominator is a
// unit. A negative one needs an a(0) that is not 0, and fails likewise unless that is a unit.
void power(const Ring& ring, Poly c, Poly a, Ratio e);

}  // namespace libpoly::series
