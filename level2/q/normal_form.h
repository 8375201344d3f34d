// Problem. Reduce a long polynomial modulo a short one. Division would make the whole quotient,
// whose coefficients grow with its length, and so take quadratic time and room.
//
// Method. The normal form of low + x^e high is that of low, plus the product of those of x^e and
// high. The powers of x are found by squaring in the quotient ring, and runs of zeros are skipped.
//
// Cost. O(log N) products of the size of the result for dense input, and a few for each term of
// sparse input.
#pragma once

#include <functional>
#include <map>

#include "level2/q/rational.h"

namespace libpoly::q {

// Elements of the quotient ring are arrays, which may lack their last zeros.
class NormalForms {
 public:
  struct Ring {
    int64_t slab;  // the integers in a coefficient of the input, of which the first counts 1
    int64_t leaf;  // the length up to which `reduce` is used, at least 2
    std::function<Fraction(View)> reduce;
    std::function<Fraction(View, View)> multiply;  // elements that are not empty
  };

  explicit NormalForms(Ring ring) : ring_(std::move(ring)) {}

  // Not in lowest terms.
  Fraction of(View a);

 private:
  const Fraction& power_of_x(int64_t e);
  [[nodiscard]] Fraction product(const Fraction& a, const Fraction& b) const;

  Ring ring_;
  std::map<int64_t, Fraction> powers_;
};

// a modulo b, which is not 0. Neither b nor the result has leading zeros; not in lowest terms.
Fraction remainder(View a, View b);

}  // namespace libpoly::q
