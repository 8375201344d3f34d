// What the signs and sizes of the coefficients tell of the roots on one side of 0.
#pragma once

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

struct Side {
  // The coefficients are each under `error` away from the true ones, times some positive number;
  // and the leading one is over that. `direction` is 1 or -1.
  Side(View a, int its_direction, int64_t error = 0)
      : Side(IntegerPolynomial(a), its_direction, error) {}
  Side(const IntegerPolynomial& f, int its_direction, int64_t error = 0);

  int direction;
  int64_t most = 0;       // roots, with their multiplicities
  int64_t log_bound = 0;  // of a number over their sizes
};

}  // namespace libpoly::roots
