// The inverse of a power series with integer coefficients.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::z {

// The first `length` >= 1 coefficients of 1/a over the rationals, in lowest terms; a[0] is not 0.
struct SeriesInverse {
  SeriesInverse(View a, int64_t length);

  Integers numerator;
  Integer denominator;
};

}  // namespace libpoly::z
