// The real roots of a polynomial over the integers, which has no leading zero and is not 0.
#pragma once

#include <optional>

#include "level2/roots/dyadic.h"

namespace libpoly::roots {

struct Interval {
  Rational lo, hi;
  int64_t multiplicity = 1;
};

struct Request {
  std::optional<Rational> from, to, width;
};

// As poly_z_real_roots_between.
std::vector<Interval> real_roots(View a, const Request& request);

// As poly_z_refine_root.
Interval refined(View a, const Interval& interval, const Rational& width);

}  // namespace libpoly::roots
