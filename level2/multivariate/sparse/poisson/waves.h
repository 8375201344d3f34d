// How a Polynomial holds a Poisson series.
//
// Some variables are angles l, and their exponents in a term are the multipliers k of its wave,
// which is cos(k.l) or sin(k.l). As k and -k give the same waves but for sign, the sign is free to
// tell the two apart. The direction of k is the sign of its first multiplier that is not 0:
//
//   direction  1: cos(k.l)      direction  0: 1      direction -1: sin(-k.l)
//
// So a series has one form, with the coefficients that its user wrote, and whatever is linear, or
// concerns the other variables alone, need not know of angles.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {

using Exponents = std::vector<int64_t>;

inline int direction(const Ring& ring, std::span<const int64_t> e) {
  for (const int v : ring.angles)
    if (e[v] != 0) return e[v] > 0 ? 1 : -1;
  return 0;
}

// From k to -k.
inline void reflect(const Ring& ring, std::span<int64_t> e) {
  for (const int v : ring.angles) e[v] = -e[v];
}

// From a term's exponents to the multipliers that are written. Returns whether it is a sine.
inline bool to_multipliers(const Ring& ring, std::span<int64_t> e) {
  const bool sine = direction(ring, e) < 0;
  if (sine) reflect(ring, e);
  return sine;
}

}  // namespace libpoly::sparse
