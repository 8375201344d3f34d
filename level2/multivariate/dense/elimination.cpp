#include "level2/multivariate/dense/elimination.h"

#include "level2/generic/gcd/subresultants.h"

namespace libpoly::dense {

Polynomial Domain::exact_quotient(const Element& x, const Element& y) {
  if (y.level() == 0) return dense::divide_exactly(x, y.constant());
  std::optional<Element> q = dense::exact_quotient(x, y);
  POLY_ASSERT(q.has_value());
  return std::move(q).value_or(Element());
}

bool Domain::try_divide(Element& q, Element& x, const Element& y) {
  std::optional<Element> found = dense::exact_quotient(std::exchange(x, {}), y);
  if (found) q = std::move(*found);
  return found.has_value();
}

Domain::Polynomial Domain::scaled(View a, const Element& s) {
  Polynomial c;
  for (const Element& x : a) c.push_back(x * s);
  return c;
}

void Domain::divide_exactly(Polynomial& a, const Element& s) {
  for (Element& x : a) x = exact_quotient(x, s);
}

// One product, in a variable above all those of the coefficients.
void Domain::subtract_window(Element* c, int64_t first, int64_t count, View a, View b) {
  int level = 1;
  for (const View operand : {a, b})
    for (const Element& x : operand) level = std::max(level, x.level() + 1);
  const Element product = Element(a, level) * Element(b, level);
  if (product.level() == level)
    for (int64_t i = 0; i < count; ++i) c[i] -= product.coefficient(first + i);
  else if (first == 0) *c -= product;
}

Polynomial pseudo_quotient(const View& a, const View& b) {
  POLY_ASSERT(a.level() == b.level() && a.level() > 0);
  return {ring::PseudoDivision<Domain>(coefficients(a), coefficients(b)).quotient, a.level()};
}

std::vector<Polynomial> regular_subresultants(const View& a, const View& b) {
  POLY_ASSERT(a.level() == b.level() && a.level() > 0);
  ring::Subresultants<Domain> sequence(coefficients(a), coefficients(b));
  std::vector<Polynomial> all;
  do all.emplace_back(sequence.current(), a.level());
  while (sequence.advance());
  return all;
}

}  // namespace libpoly::dense
