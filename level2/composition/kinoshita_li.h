// Composition of series, and the projection of powers, in quasi-linear time.
//
// Problem. For a series b with b(0) = 0, find a(b) modulo x^n; or find the coefficient of x^(n - 1)
// in every power of b, from which Lagrange's formula gives the reversion of b.
//
// Method. Both are coefficients of a fraction P/Q in two variables, with Q = 1 - y b(x), since 1/Q
// is the sum of y^k b^k. The projection is the coefficient of x^(n - 1) in 1/Q. The composition is
// that of y^(m - 1) in P/Q, where P(y) is a with its m coefficients reversed.
//
// Graeffe's step multiplies above and below by Q(-x, y). The denominator is then a polynomial in
// x^2: with Q = E(x^2, y) + x O(x^2, y), it is E^2 - x O^2 in that new variable. So the precision
// in x halves while the degree in y doubles, and the size stays n. At precision 1 the denominator
// is 1.
//   - The projection keeps the even or the odd half of the numerator, as it goes down.
//   - The composition multiplies by each Q(-x, y) on the way back up. At degree d in y, only the d
//     coefficients in y under y^m can reach the answer.
//
// Terms. A row is a coefficient in y, which is a series in x. Rows lie far enough apart for their
// products not to meet, which is Kronecker's substitution. Q is held without its constant row, 1.
//
// Cost. log2 n steps, of 7 transforms of 2n points each.
//
// Source. Kinoshita and Li, "Power series composition in near-linear time" (2024).
#pragma once

#include "level2/composition/power_table.h"

namespace libpoly::composition {

// c = a(b), to c's length, for an a that is not empty and no longer. No output overlaps an input.
void compose_by_graeffe(const Ring& ring, Poly c, Poly a, Poly b);

// c[k] = the coefficient of x^(n - 1) in b^k, for k under the length n of c.
void project_powers(const Ring& ring, Poly c, Poly b);

}  // namespace libpoly::composition
