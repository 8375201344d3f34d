// Functions of a power series over the rationals, to `length` terms. No argument is longer.
#pragma once

#include "level2/q/series/arithmetic.h"
#include "level2/series/series.h"

namespace libpoly::q {

// a(0) is series::required_constant(function).
Fraction series_function(series::Function function, const Fraction& a, int64_t length);

// a^e. A fractional power needs a(0) = 1, and a negative one an
// a(0) that is not 0.
Fraction series_power(const Fraction& a, series::Ratio e, int64_t length);

// a / b, where b(0) is not 0.
Fraction series_ratio(const Fraction& a, const Fraction& b, int64_t length);

}  // namespace libpoly::q
