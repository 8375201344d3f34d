// Problem. Divide by a polynomial that has few terms, or to a quotient that has few.
//
// Method. Call the divisor's coefficient at the end where the division starts its pivot: the
// leading one for polynomials, and the constant one for series. Each coefficient of the quotient is
// a sum of products of the earlier ones by the divisor's other terms, over the pivot. Those of the
// remainder are the same sums, without that division.
//
// Cost. A product for each term of the divisor and each coefficient of the quotient. That is a pass
// over the result for each limb of the divisor, where fast products take some fifty.
#pragma once

#include "level2/z/slim.h"

namespace libpoly::z {

// scale a = quotient b + remainder, where the remainder has no leading zeros.
struct ScaledDivision {
  Slims quotient, remainder;
  Slim scale = 1;
};

class Recurrence {
 public:
  enum Start { from_top, from_bottom };

  // The pivot of b is not 0.
  Recurrence(Arena& arena, Slims b, Start start = from_top);

  // Whether it is faster than fast products for a quotient of this length, however that grows.
  [[nodiscard]] bool suits(int64_t length) const;

  // From the top, for an `a` that is no shorter than b, and a scale that makes the quotient whole.
  [[nodiscard]] ScaledDivision divide(Slims a, Slim scale) const;

  // With the scale 1, unless a coefficient of the quotient is not whole, or has too many limbs.
  [[nodiscard]] std::optional<ScaledDivision> try_to_divide(Slims a, int64_t most_limbs) const;

  // From the bottom: the first coefficients of scale / b, which are known to be whole.
  [[nodiscard]] Slims inverse(int64_t length, Slim scale) const;

 private:
  struct Task;
  [[nodiscard]] bool run(const Task& task) const;
  [[nodiscard]] ScaledDivision split(Slims c, Slim scale) const;

  Arena& arena_;
  int64_t degree_, step_;
  Slim pivot_;

  // The other terms, by rising distance from the pivot: that distance, and the negated coefficient.
  Slims terms_;
};

}  // namespace libpoly::z
