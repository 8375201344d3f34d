// Arithmetic modulo one polynomial.
#pragma once

#include <vector>

#include "level2/generic/divide/division.h"

namespace libpoly::ring {

// Immutable, so threads may share it. Results are trimmed parts
// of `r`, which has room for the divisor's degree and may overlap any input.
class Divisor {
 public:
  Divisor(const Ring& its_ring, Poly b);

  [[nodiscard]] int64_t degree() const { return b_.degree(); }
  [[nodiscard]] Poly polynomial() const { return b_; }
  [[nodiscard]] const Divider& divider() const { return divider_; }

  Poly remainder(Poly r, Poly a) const;        // NOLINT(modernize-use-nodiscard)
  Poly product(Poly r, Poly a, Poly b) const;  // NOLINT(modernize-use-nodiscard)
  [[nodiscard]] Poly power(Poly r, Poly a, std::span<const uint64_t> exponent) const;

  const Ring& ring;

 private:
  int64_t block_;
  std::vector<uint64_t> words_;
  Poly b_;
  Divider divider_;
};

}  // namespace libpoly::ring
