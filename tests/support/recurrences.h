// The textbook answers for sequences and for wrapped products.
#pragma once

#include "tests/support/field.h"

namespace reference {

// a modulo x^length - 1, or x^length + 1.
template <class T>
std::vector<T> folded(const std::vector<T>& a, size_t length, bool negacyclic) {
  std::vector<T> c(length);
  for (size_t i = 0; i < a.size(); ++i)
    c[i % length] += a[i] * (negacyclic && i / length % 2 == 1 ? -1 : 1);
  return c;
}

// Berlekamp and Massey's algorithm, with zeros after the terms until they determine the answer.
template <class Field, class Poly>
Poly minimal_polynomial(const Textbook<Field>& book, Poly a) {
  using Number = typename Field::Number;
  Poly c = {1}, before = {0, 1};
  size_t order = 0;
  for (size_t k = 0; k < std::max(a.size(), 2 * order); ++k, before.insert(before.begin(), 0)) {
    a.resize(std::max(a.size(), k + 1));
    Number error = 0;
    for (size_t j = 0; j < c.size() && j <= k; ++j) error += c[j] * a[k - j];
    error = book.normal(error);
    if (error == 0) continue;
    const Poly corrected = book.clean(sum(c, product(before, {error}), -1));
    if (2 * order <= k) {
      before = book.clean(product(c, {book.inverse(error)}));
      order = k + 1 - order;
    }
    c = corrected;
  }
  c.resize(order + 1);
  return {c.rbegin(), c.rend()};
}

}  // namespace reference
