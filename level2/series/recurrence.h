// Series term by term, from the differential equations that they satisfy. With t terms in the
// argument, each coefficient is a sum of t products, wherever those terms lie. That is the fastest
// way for an argument that is short or sparse, and it starts Newton's iteration for the others.
//
// With D for Euler's operator, the equations are:
//     f = exp a               D f = f Da
//     f = a^e                 a Df = e f Da
//     s = sin a, c = cos a    D s = c Da,   D c = -s Da
//
// Source. Knuth, "The Art of Computer Programming", volume 2, section 4.7.
#pragma once

#include <optional>
#include <vector>

#include "level2/series/calculus.h"

namespace libpoly::series {

// Rising, and without 0.
using Degrees = std::vector<int64_t>;

// Those of a's terms, if they are so few that these functions beat Newton's iteration.
std::optional<Degrees> degrees_if_few(const Ring& ring, Poly a);

// `slope` is Da. Adds to what c holds, which must be each coefficient's sum over earlier terms than
// c's own, times its degree. `first` is the degree of c[0], and c[0] is 1 if that is 0.
void exp_by_terms(const Ring& ring, Poly c, int64_t first, Poly slope, const Degrees& degrees,
                  const Reciprocals& reciprocals);

// For a(0) = 1.
void power_by_terms(const Ring& ring, Poly c, Poly a, const Degrees& degrees, Ratio e);

// The sine and cosine, or their hyperbolic forms.
void sin_cos_by_terms(const Ring& ring, Poly s, Poly c, Poly a, const Degrees& degrees,
                      bool hyperbolic);

// From c^2 = a, which needs no division but by 2. It is quadratic in the length of c.
void sqrt_by_terms(const Ring& ring, Poly c, Poly a);

}  // namespace libpoly::series
