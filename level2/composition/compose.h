// Composition and reversion over Z/nZ. Each fills c, which is not empty and overlaps no input.
#pragma once

#include "level2/composition/power_table.h"

namespace libpoly::composition {

// The first coefficients of the polynomial a(b).
void compose(const Ring& ring, Poly c, Poly a, Poly b);

// The same for series, where b(0) = 0. Its time does not grow with the whole degree of a(b).
void compose_series(const Ring& ring, Poly c, Poly a, Poly b);

// The series with a(c) = c(a) = x, where a(0) = 0 and a'(0) is not 0. Fails with POLY_ENOTUNIT
// unless that is a unit.
void revert(const Ring& ring, Poly c, Poly a);

// Whether the baby steps of power_table.h are faster than the steps of kinoshita_li.h, for this
// many powers of a series of this length.
bool favours_baby_steps(int64_t powers, int64_t length);

}  // namespace libpoly::composition
