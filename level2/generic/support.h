// Where a polynomial's terms lie, for any type of coefficient. Each function takes the length, and
// a `has_term` that tells whether the coefficient of a degree is not 0. Leading zeros are allowed.
// Dense input costs only a glance at a few coefficients.
#pragma once

#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

namespace libpoly {

// The lowest degree of a term; or the length, if there is none.
template <class HasTerm>
int64_t valuation_of(int64_t length, HasTerm has_term) {
  int64_t degree = 0;
  while (degree < length && !has_term(degree)) ++degree;
  return degree;
}

// The polynomial is x^valuation times one in x^stride. Every k will do for a single term or none,
// and their stride is 0. So the stride that serves several polynomials is the gcd of theirs.
struct Support {
  int64_t valuation, stride;
};

// With the greatest stride that divides `multiple`, which may be that of another operand.
template <class HasTerm>
Support support_of(int64_t length, HasTerm has_term, int64_t multiple = 0) {
  const int64_t valuation = valuation_of(length, has_term);
  int64_t stride = multiple;
  for (int64_t last = valuation, i = last + 1; i < length && stride != 1; ++i) {
    if (!has_term(i)) continue;
    if (i - last != stride) stride = stride == 0 ? i - last : std::gcd((i - last) % stride, stride);
    last = i;
  }
  return {valuation, stride};
}

// Whether most coefficients are terms, both at the start and in the middle. Neither place alone
// tells, since a series such as Euler's pentagonal one begins densely.
template <class HasTerm>
bool looks_dense(int64_t length, HasTerm has_term) {
  constexpr int64_t glance = 16;
  if (length < 4 * glance) return false;
  for (const int64_t start : {int64_t{0}, length / 2}) {
    int64_t terms = 0;
    for (int64_t i = start; i < start + glance; ++i) terms += has_term(i) ? 1 : 0;
    if (2 * terms <= glance) return false;
  }
  return true;
}

// The degrees of the terms, rising. There is no answer if they are more than `most`, or if the
// polynomial looks dense.
template <class HasTerm>
std::optional<std::vector<int64_t>> few_terms(int64_t length, HasTerm has_term, int64_t most) {
  if (looks_dense(length, has_term)) return std::nullopt;
  int64_t count = 0;
  for (int64_t i = 0; i < length; ++i)
    if (has_term(i) && ++count > most) return std::nullopt;
  std::vector<int64_t> degrees(count);
  for (int64_t i = 0, found = 0; found < count; ++i)
    if (has_term(i)) degrees[found++] = i;
  return degrees;
}

}  // namespace libpoly
