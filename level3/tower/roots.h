// The roots of polynomials that split, over the prime field and over its truncated series.
#pragma once

#include "level3/tower/tower.h"

namespace libpoly::ts {

// Of a monic f over a prime field, if it has as many distinct ones as its degree; or else none.
std::vector<uint64_t> all_roots(const zp::Ring& field, Poly f);

// With u the product of x - j for j under the degree of f, which is at most p: the roots of
// t f + (1 - t) u, in `series`, the ring of series in t.
std::vector<uint64_t> deformed_roots(const Tower& series, Poly f);

}  // namespace libpoly::ts
