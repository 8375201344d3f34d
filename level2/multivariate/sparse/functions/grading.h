// The degree in which a truncation makes the powers of a series run out.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

// An upper bound on a degree that no term of a lowers may be applied to every product on the way to
// a function of a. The sum of all such degrees is called the order of a term.
struct Grading {
  Grading(const Polynomial& a, const Truncation& truncation);

  // Those of order 0, other than the constant one.
  [[nodiscard]] Polynomial unbounded_terms(const Polynomial& a) const;

  // The steps, for the orders from `least` to `most` alone.
  [[nodiscard]] Truncation window(int64_t least, int64_t most) const;

  // The terms of a that have those orders.
  [[nodiscard]] Polynomial slice(const Polynomial& a, int64_t least, int64_t most) const;

  // Each term times its order: Euler's derivation.
  [[nodiscard]] Polynomial derived(const Polynomial& a) const;

  Truncation steps;  // those bounds, and the rules on magnitude
  Rule order;
};

[[noreturn]] void report_unbounded();

}  // namespace libpoly::sparse
