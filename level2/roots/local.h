// A real polynomial on an interval, in fixed point: f(lo + width x), for x in [0, 1].
//
// What it differs by from the truth has Bernstein coefficients under `error` units in size. Those
// on a part of the interval are averages of them, so going there adds only the error of rounding:
// under 1 for each coefficient, since no power of x has a Bernstein coefficient over 1.
#pragma once

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

// Bounds on the changes of sign among the Bernstein coefficients. Their number bounds that of the
// roots in the open interval, and is at least the sum of the numbers for disjoint parts of it.
struct Variations {
  int64_t least, most;
};

// Of an interval: the part of 2^-bits of its width that starts `offset` halves of that from its lo.
struct Part {
  Integer offset;
  int64_t bits;
};

class Local {
 public:
  // For a lo >= 0 that is a multiple of half the width.
  Local(const RealPolynomial& f, const Dyadic& lo, int64_t log_width, int64_t unit);

  [[nodiscard]] Local on(const Part& part) const;

  [[nodiscard]] int64_t unit() const { return unit_; }

  // As value_at gives it, unless the error could hide it.
  [[nodiscard]] std::optional<Dyadic> value(const Dyadic& x) const;

  // Where Newton's step from one end leads for a root of that multiplicity.
  [[nodiscard]] std::optional<Dyadic> newton_step(bool from_hi, int64_t multiplicity,
                                                  int64_t bits) const;

  // Given the true signs at the ends.
  [[nodiscard]] Variations variations(int at_lo, int at_hi) const;

  // Those on (1, infinity), if this was made for [0, 1].
  [[nodiscard]] Variations variations_beyond(int at_one, int at_infinity) const;

 private:
  [[nodiscard]] Variations count_variations(bool reversed, int first_sign, int last_sign) const;

  Local(int64_t degree, int64_t unit, int64_t error)
      : degree_(degree), unit_(unit), error_(error) {}

  int64_t degree_, unit_, error_;
  Integers q_;  // without the highest, if they have shrunk to 0
};

}  // namespace libpoly::roots
