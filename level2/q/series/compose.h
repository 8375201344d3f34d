// Composition and reversion over the rationals. No series is longer than `length`.
#pragma once

#include "level2/q/series/arithmetic.h"

namespace libpoly::q {

// The whole polynomial a(b).
Fraction compose(const Fraction& a, const Fraction& b);

// a(b), where b(0) = 0.
Fraction compose_series(const Fraction& a, const Fraction& b, int64_t length);

// The series with a(c) = x, where a(0) = 0 and a'(0) is not 0.
Fraction revert(const Fraction& a, int64_t length);

}  // namespace libpoly::q
