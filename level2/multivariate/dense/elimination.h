// Pseudo-division and subresultants in the highest variable, over the polynomials in the others.
#pragma once

#include "level2/multivariate/dense/polynomial.h"

namespace libpoly::dense {

// Dense polynomials as a ring::Domain.
struct Domain {
  using Element = dense::Polynomial;
  using Polynomial = std::vector<Element>;
  using View = std::span<const Element>;

  static bool is_zero(const Element& x) { return x.is_zero(); }
  static int64_t limbs(const Element& x) { return z::Measure(x.terms()).limbs; }
  static Element power(const Element& x, int64_t e) { return dense::power(x, e); }
  static Element exact_quotient(const Element& x, const Element& y);
  static void subtract_product(Element& x, const Element& y, const Element& z) { x -= y * z; }
  static bool try_divide(Element& q, Element& x, const Element& y);

  static Polynomial copy(View a) { return {a.begin(), a.end()}; }
  static Polynomial scaled(View a, const Element& s);
  static void divide_exactly(Polynomial& a, const Element& s);
  static void subtract_window(Element* c, int64_t first, int64_t count, View a, View b);
};

// In both of these, the operands have the same highest variable.
Polynomial pseudo_quotient(const View& a, const View& b);

// The operand of lower degree, and then each regular subresultant. The last is the resultant, with
// the operand of higher degree first, unless that is 0.
std::vector<Polynomial> regular_subresultants(const View& a, const View& b);

}  // namespace libpoly::dense
