// The isolation of real roots by Descartes' rule of signs.
//
// Problem. Find disjoint intervals that each hold one real root of f, whose coefficients may be
// known only by approximations.
//
// Method. Map an interval onto (0, infinity). The number of sign variations in the coefficients of
// the mapped polynomial bounds the number of roots in the interval, and has the same parity. So 0
// and 1 are exact, and any other interval is halved. Three things save time over plain bisection:
//   - Arithmetic is in fixed point with error bounds, and only as precise as the values at an
//     interval's ends call for.
//   - An interval is done once the signs at its samples show as many roots as the rule allows.
//   - A part that has all of an interval's variations has all of its roots. So a cluster is entered
//     by steps that converge quadratically, as Newton's do, not by one halving for each bit.
//
// Terms. A side is the positive or the negative axis, with bounds on its roots (side.h). A local
// polynomial is f on one interval, rescaled to [0, 1] (local.h). A bracket is a finished interval.
//
// Cost. A few Taylor shifts for each interval that is visited. Their number is about the degree
// times a logarithm, however close the roots are.
//
// Source. Collins and Akritas, "Polynomial real root isolation using Descartes' rule of signs",
// 1976; Sagraloff and Mehlhorn, "Computing real roots of real polynomials", 2016.
#pragma once

#include <functional>

#include "level2/roots/real_polynomial.h"
#include "level2/roots/side.h"

namespace libpoly::roots {

struct Search {
  // Intervals that this refuses may be left out.
  std::function<bool(const Dyadic& lo, const Dyadic& hi)> wanted;

  // It gives up on roots that are still together after so many halvings, as a multiple one is.
  int64_t most_depth = INT64_MAX;

  // How much of a call's work comes before this, and how much this is.
  double done = 0, share = 0;
};

// The roots there, ascending, of a polynomial that is not 0 at 0 and has a coefficient for every
// exponent. A multiple one may be exact.
std::optional<std::vector<Bracket>> isolate(const RealPolynomial& f, const Side& side,
                                            const Search& search);

}  // namespace libpoly::roots
