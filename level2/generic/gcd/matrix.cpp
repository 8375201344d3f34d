#include "level2/generic/gcd/matrix.h"

namespace libpoly::ring {

void Matrix::set_identity() {
  for (int i = 0; i < 4; ++i) entries[i].length = i == 0 || i == 3 ? 1 : 0;
  entries[0].set_one();
  entries[3].set_one();
  degree = 0;
}

void Matrix::set_quotient(const Ring& ring, Poly q) {
  entries = {space(0).first(0), space(1).first(1), space(2).first(1), space(3).first(q.length)};
  entries[1].set_one();
  entries[2].set_one();
  ring.neg(entries[3].data, q.data, q.length);
  degree = q.degree();
}

void Matrix::assign(const Matrix& other) {
  for (int i = 0; i < 4; ++i) entries[i] = space(i).take(other.entries[i]);
  degree = other.degree;
}

SharedMatrix::SharedMatrix(const Ring& ring, const Matrix& matrix, int64_t period,
                           TransformCache::Kind kind)
    : degree_(matrix.degree),
      cache_(ring, period, matrix.degree + 1, kind, 2),
      entries_{Multiplicand(matrix.entries[0]), Multiplicand(matrix.entries[1]),
               Multiplicand(matrix.entries[2]), Multiplicand(matrix.entries[3])} {}

// The operands are cut into slices that fill a transform. A slice starts `degree` coefficients
// below its window, and the terms that wrap round land on those.
void SharedMatrix::apply(Poly x, Poly y, int64_t first, Poly a, Poly b) const {
  const int64_t step = cache_.size() > degree_ ? cache_.size() - degree_ : x.length;
  for (int64_t done = 0; done < x.length; done += step) {
    const int64_t k = first + done, start = std::max<int64_t>(0, k - degree_);
    const int64_t end = k + std::min(step, x.length - done);
    const Multiplicand u(a.first(end).from(start)), v(b.first(end).from(start));
    cache_.window(x.from(done).first(step), k - start, {{entries_[0], u}, {entries_[1], v}});
    cache_.window(y.from(done).first(step), k - start, {{entries_[2], u}, {entries_[3], v}});
  }
}

void SharedMatrix::apply_whole(Poly x, Poly y, Poly a, Poly b) const {
  const Multiplicand u(a), v(b);
  cache_.low(x, x.first(0), {{entries_[0], u}, {entries_[1], v}});
  cache_.low(y, y.first(0), {{entries_[2], u}, {entries_[3], v}});
}

void SharedMatrix::multiply_row(Poly& x, Poly& y, Poly s, Poly t) const {
  const Multiplicand u(s), v(t);
  cache_.window(x, 0, {{u, entries_[0]}, {v, entries_[2]}});
  cache_.window(y, 0, {{u, entries_[1]}, {v, entries_[3]}});
  x = x.trimmed();
  y = y.trimmed();
}

void SharedMatrix::multiply(Matrix& product, const Matrix& left) const {
  product.degree = left.degree + degree_;
  for (int i = 0; i < 4; ++i) product.entries[i] = product.space(i).first(product.degree + 1);
  for (const int i : {0, 2})
    multiply_row(product.entries[i], product.entries[i + 1], left.entries[i], left.entries[i + 1]);
}

}  // namespace libpoly::ring
