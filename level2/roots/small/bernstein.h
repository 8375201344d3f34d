// Descartes' method in doubles, for polynomials of low degree.
//
// Method. The changes of sign among the Bernstein coefficients on an interval bound the number of
// roots in it, and have the same parity. De Casteljau's triangle of sums gives the coefficients on
// both halves at once. Each carries a bound on its error (rounded.h), and a count is used only if
// all its signs are sure. Where rounding has blurred them, the coefficients of that interval are
// computed exactly and rounded afresh.
//
// A multiple root is never isolated in this way. So the simple part is asked for at the first
// sign of one, and most polynomials never pay for it.
//
// Cost. n^2 / 2 additions for each interval, on the stack.
//
// Source. Lane and Riesenfeld, "Bounds on a polynomial", 1981.
#pragma once

#include "level2/roots/simple_part.h"
#include "level2/roots/small/small_root.h"

namespace libpoly::roots {

// Of the real line. The ends may be infinite.
struct Range {
  double from, to;
};

// Adds at least those roots of f that lie in the range, in no order. f is `simple` rounded. Returns
// false if that has changed, or if the roots are too close or too large for doubles.
bool isolate_in_doubles(SmallRootList& roots, const Rounded& f, SimplePart& simple, Range range);

}  // namespace libpoly::roots
