// Problem. A step of a sequence of subresultants is (s a - q b) / d, where the division is exact.
// The numbers s, q and d are twice as long as the coefficients of a, b and the result.
//
// Method. The result is found modulo a power of 2 that just holds it, where the division is a
// product by an inverse. Only the low halves of s, q and d then take part. Short coefficients take
// products that stop at that modulus. For long ones the inverse is folded into s and q, which
// leaves two products of polynomials.
//
// Source. Jebelean, "An algorithm for exact division" (1993).
#pragma once

#include "level2/z/slim.h"

namespace libpoly::z {

struct Combination {
  Slim s;
  Slims a, q, b;
  Slim d;
};

// Its first `count` coefficients, without leading zeros.
Slims combine(Arena& arena, const Combination& given, int64_t count);

}  // namespace libpoly::z
