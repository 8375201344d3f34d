// The isolation of real roots by Descartes' rule of signs.
#pragma once

#include <functional>

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

// What the signs and sizes of the coefficients tell of the roots on one side of 0.
struct Side {
  // The coefficients are each under `error` away from f's, times some positive number; and the
  // leading one is over that. `direction` is 1 or -1.
  Side(View a, int its_direction, int64_t error = 0);

  int direction;
  int64_t most = 0;       // roots, with their multiplicities
  int64_t log_bound = 0;  // of a number over their sizes
};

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
