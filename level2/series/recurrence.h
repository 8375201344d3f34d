// Series term by term, from the differential equations that they satisfy. With t terms in the
// argument, each coefficient is a sum of t products, wherever those terms lie. That is the fastest
// way for an argument that is short or sparse.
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

// `slope` is Da.
void exp_by_terms(const Ring& ring, Poly c, Poly slope, const Degrees& degrees,
                  const Reciprocals& reciprocals);

// For a(0) = 1.
void power_by_terms(const Ring& ring, Poly c, Poly a, const Degrees& degrees, Ratio e);

// The sine and cosine, or their hyperbolic forms.
void sin_cos_by_terms(const Ring& ring, Poly s, Poly c, Poly a, const Degrees& degrees,
                      bool hyperbolic);

}  // namespace libpoly::series
