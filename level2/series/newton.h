// The exponential and the square root of a dense series, by Newton's iteration.
//
// Method. Let f be right to m terms. Then these are right to 2m:
//     exp a:     f + f (a - log f),     where D(a - log f) = (f Da - Df) / f
//     sqrt a:    f + (a - f^2) / 2f
// Each numerator starts at x^m, so 1/f is needed to m terms only, and is doubled a step behind f.
// The first m terms of f Da and of f^2 are known in advance, so a product modulo x^m - 1 gives the
// others. The transform of f serves that product and the step of 1/f; that of 1/f serves the
// division and its own next step.
//
// Cost. For n terms, 18 and 11 transforms of n points, where a product takes 6.
//
// Source. Hanrot and Zimmermann, "Newton iteration revisited" (2004); Bostan and Schost, "A simple
// and fast algorithm for computing exponentials of power series" (2009).
#pragma once

#include "level2/series/series.h"

namespace libpoly::series {

// These take an a that is trimmed and no longer than c, with the right constant.
void exp(const Ring& ring, Poly c, Poly a);
void sqrt(const Ring& ring, Poly c, Poly a);

// c = the integral of a'/b, where b(0) = 1. That is log a if b is a.
void integral_of_quotient(const Ring& ring, Poly c, Poly a, Poly b);

}  // namespace libpoly::series
