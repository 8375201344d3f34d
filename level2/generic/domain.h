// What long division and subresultants ask of an integral domain whose elements grow: the integers
// (level2/z/domain.h), or polynomials over them (level2/multivariate/dense/elimination.h).
#pragma once

#include <concepts>
#include <cstdint>

namespace libpoly::ring {

// An Element is a value, which is 0 by default. A Polynomial is a vector of them, lowest degree
// first, and a View is a span of one.
template <class D>
concept Domain = requires(typename D::Element& x, const typename D::Element& y,
                          typename D::Polynomial& c, typename D::View a, int64_t n) {
  requires std::constructible_from<typename D::Element, int64_t>;
  { D::is_zero(y) } -> std::same_as<bool>;
  { D::limbs(y) } -> std::same_as<int64_t>;  // the words that it takes
  x = y * y;
  x = D::power(y, n);
  x = D::exact_quotient(y, y);
  D::subtract_product(x, y, y);

  // (q, x, y): if y divides x, sets q to the quotient and x to 0. If not, both are lost.
  { D::try_divide(x, x, y) } -> std::same_as<bool>;

  c = D::copy(a);
  c = D::scaled(a, y);
  D::divide_exactly(c, y);

  // (c, first, count, a, b): subtracts from c[0, count) the coefficients of a b from `first` on.
  D::subtract_window(c.data(), n, n, a, a);
};

}  // namespace libpoly::ring
