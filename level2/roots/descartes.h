// The isolation of real roots by Descartes' rule of signs.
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

// The roots there, ascending, of a polynomial that is not 0 at 0. A multiple one may be exact.
std::optional<std::vector<Bracket>> isolate(const RealPolynomial& f, const Side& side,
                                            const Search& search);

}  // namespace libpoly::roots
