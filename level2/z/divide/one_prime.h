// Division and series inverses whose results are so short that one prime finds them, as with
// cyclotomic divisors. A result holds modulo the prime, and is taken only if both sides of its
// identity are too small to differ by that prime. Otherwise there is no answer.
#pragma once

#include "level2/z/divide/recurrence.h"

namespace libpoly::z {

// With the scale 1, for an `a` that is no shorter than b.
std::optional<ScaledDivision> divide_by_one_prime(Arena& arena, Slims a, Slims b);

// The first coefficients of 1/f.
std::optional<Slims> invert_by_one_prime(Arena& arena, Slims f, int64_t length);

}  // namespace libpoly::z
