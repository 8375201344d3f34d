// The isolation of the real roots of a polynomial with few terms, by Rolle's theorem.
//
// Problem. Descartes' method makes every polynomial dense, so its time grows at least with the
// square of the degree, even for x^20000 - (100 x - 1)^2.
//
// Method. Let x^k be a term of f whose sign is not that of the term before it. The derivative of
// f / x^k is g / x^(k + 1), where g = x f' - k f has one term and one change of sign fewer than f.
// The positive roots of g come first, in the same way. Between two of them, f / x^k is monotone,
// so the signs at the ends tell whether it has a root. The bracket of a root of g is narrowed until
// it is clear what f does within it. Only where f seems to vanish with g is a dense gcd taken.
//
// Terms. The roots of g are the critical points. The chain is f, g, and so on down to a polynomial
// with one change of sign. A root of multiplicity m is simple m - 1 places down the chain.
//
// Cost. For t terms, up to t^2 / 2 roots are narrowed, and each value takes O(t log n) products at
// the precision that tells the roots apart.
#pragma once

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

class RolleChain {
 public:
  // The roots on one side of 0, ascending, of a polynomial with no zero coefficient. They refer to
  // polynomials that this keeps.
  std::vector<Root> isolate(const IntegerPolynomial& f, int direction);

 private:
  struct Link {
    [[nodiscard]] IntegerPolynomial polynomial() const {
      return IntegerPolynomial(coefficients, step, exponents.data());
    }

    // g, if there is more than one change of sign.
    [[nodiscard]] std::optional<Link> next() const;

    // To f(-x).
    void mirror();

    Integers coefficients;
    std::vector<int64_t> exponents;
    int64_t step;
  };

  std::vector<Link> links_;
};

}  // namespace libpoly::roots
