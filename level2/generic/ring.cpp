#include "level2/generic/ring.h"

namespace libpoly::ring {

void Ring::multiply_matrices(const MatrixProduct& product) const {
  const auto& [c, a, b, rows, inner, columns] = product;
  const Buffer term(*this, columns);
  for (int64_t i = 0; i < rows; ++i) {
    scale(c[i], b[0], columns, a[i]);
    for (int64_t k = 1; k < inner; ++k) {
      check_interrupt();
      scale(term.data, b[k], columns, a[i] + k * width);
      add(c[i], c[i], term.data, columns);
    }
  }
}

void Ring::dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  const Buffer terms(*this, count);
  mul(terms.data, a, b, count);
  for (; count > 1; count -= count / 2)
    add(terms.data, terms.data, terms[count - count / 2], count / 2);
  std::copy_n(terms.data, width, c);
}

void Ring::eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                     const uint64_t* w) const {
  if (count == 0) return;
  const Buffer q(*this, shift + 1), sum(*this, count);
  q.clear();
  std::copy_n(w + width, width, q[0]);
  std::copy_n(w + 2 * width, width, q[shift]);
  multiply({sum.data, shift, count, y - shift * width, count + shift, q.data, q.length},
           POLY_ALG_AUTO);
  add(x, x, sum.data, count);
}

void multiply(const Ring& ring, Poly c, Poly a, Poly b, int64_t first, poly_algorithm algorithm) {
  const int64_t count = a.empty() || b.empty()
                            ? 0
                            : std::clamp<int64_t>(a.length + b.length - 1 - first, 0, c.length);
  if (count > 0)
    ring.multiply({c.data, first, count, a.data, a.length, b.data, b.length}, algorithm);
  if (count < c.length) c.from(count).clear();
}

}  // namespace libpoly::ring
