// Composition modulo a divisor, by the method of power_table.h.
#pragma once

#include "level2/composition/power_table.h"
#include "level2/generic/divide/divisor.h"

namespace libpoly::composition {

// Products modulo a divisor f of degree n >= 1 by one b, as in Shoup's product of numbers. With
// b' = floor(b x^(n - 1) / f) at hand, the quotient of a b by f is floor(a b' / x^(n - 1)). The
// remainder has under n coefficients, so transforms of n points give it. That makes 7 transforms of
// n points, where a product and a division take 12. Immutable, so threads may share it.
class FixedFactor {
 public:
  // For a reduced b. It keeps no reference to the divisor or to b.
  FixedFactor(const ring::Divisor& divisor, Poly b);

  // For a reduced a, and a c of n coefficients that does not overlap it.
  void multiply(Poly c, Poly a) const;

 private:
  const Ring& ring_;
  int64_t degree_;
  std::vector<uint64_t> words_;
  ring::TransformCache for_quotient_, for_remainder_;
  std::optional<ring::Multiplicand> b_, scaled_, minus_f_;
};

// a(b) modulo a divisor, for one b and any number of a. Immutable, so threads may share it.
class Composer {
 public:
  // Sized for this many compositions, each of this many coefficients. It keeps no reference to the
  // divisor, whose degree is not 0, or to b.
  Composer(const ring::Divisor& divisor, Poly b, int64_t coefficients, int64_t compositions);

  [[nodiscard]] int64_t degree() const { return table_[0].length; }

  // c has as many coefficients as the divisor's degree, and does not overlap a.
  void compose(Poly c, Poly a) const;

 private:
  const Ring& ring_;
  PowerTable table_;
  FixedFactor giant_step_;
};

}  // namespace libpoly::composition
