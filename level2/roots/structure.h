// The structure that real roots make use of: a factor x^k, a polynomial in x^k, and few terms.
#pragma once

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

// a = x^zeros r(x^step), for an a that is not 0 and outlives this.
class Structure {
 public:
  explicit Structure(View a);

  [[nodiscard]] int64_t zeros() const { return zeros_; }
  [[nodiscard]] int64_t step() const { return step_; }

  // Whether r has so few terms for its degree that only they are kept.
  [[nodiscard]] bool has_few_terms() const { return !exponents_.empty(); }

  // r(x^step).
  [[nodiscard]] IntegerPolynomial polynomial() const {
    return IntegerPolynomial(r_, step_, has_few_terms() ? exponents_.data() : nullptr);
  }

 private:
  int64_t zeros_, step_;
  std::vector<Mpz> r_;
  std::vector<int64_t> exponents_;
};

// Replaces the brackets of all the positive roots of a polynomial by those of their k-th roots.
// They ascend, with gaps between them and above 0.
void take_roots(std::vector<Root>& roots, int64_t k);

}  // namespace libpoly::roots
