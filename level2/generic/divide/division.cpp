#include "level2/generic/divide/division.h"

#include "level2/generic/divide/series.h"
#include "level2/generic/divide/sparse_division.h"
#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

// The size of the transforms that find a remainder. Up to a fifth of it may lie past them, and is
// found by a short product.
int64_t remainder_size(int64_t degree) {
  return two_to(ceil_log2(std::max<int64_t>(1, degree - degree / 5)));
}

// floor(x^(k + deg b - 1) / b), for the length k of `to`.
Poly top_inverse(const Ring& ring, Poly to, Poly b, poly_algorithm algorithm) {
  POLY_ASSERT(!b.empty() && b.is_trimmed());
  Room room(ring, 2 * to.length);
  const Poly top = b.from(std::max<int64_t>(0, b.length - to.length));
  const Poly reversed = room.next(top.length), inverse = room.next(to.length);
  reversed.assign_reversed(top);
  newton_inverse(ring, inverse, reversed, algorithm);
  to.assign_reversed(inverse);
  return to;
}

// With a short divisor, most of the time goes to the calls for each block. Longer blocks save calls
// and take a longer inverse, so the best length grows as the square root of the quotient's.
int64_t short_block(const Ring& ring, int64_t quotient_length) {
  const int64_t least = tuned(crossovers(ring).division_block);
  if (quotient_length < 16) return ring.width == 1 ? least : 2;
  const int64_t balanced =
      std::min(longest_cheap_block(ring), two_to(floor_log2(12 * quotient_length) / 2));
  return ring.width == 1 || quotient_length >= 6 * least ? std::max(least, balanced) : balanced;
}

// For words, a short quotient does not repay a long inverse, and a long one repays it sooner.
bool suits_newton(const Ring& ring, int64_t degree, int64_t quotient_length) {
  const int64_t weighted = std::min((degree + 2 * quotient_length) / 3, 3 * degree);
  return (ring.width == 1 ? weighted : degree) >= tuned(crossovers(ring).newton_from);
}

// A block of half the remainder's transform is found by transforms of that same size. One of the
// whole size takes fewer transforms for each coefficient, but a longer inverse, which only a long
// quotient repays. The blocks are then evened out, to shorten the inverse.
int64_t newton_block(int64_t degree, int64_t quotient_length, int64_t least) {
  const int64_t size = remainder_size(degree),
                most = std::max(least, quotient_length >= 3 * size ? size : size / 2),
                blocks = std::max<int64_t>(1, ceil_div(quotient_length, most)),
                even = ceil_div(quotient_length, blocks);
  return 4 * even <= 3 * most ? even : most;
}

// For a = x^k A(x^stride) and b = B(x^stride), where k is under the stride. The quotient and the
// remainder have a's form.
void divide_deflated(const Ring& ring, Poly q, Poly a, Poly b, int64_t stride,
                     bool want_remainder) {
  const int64_t k = a.degree() % stride;
  const Deflated x(ring, a.from(k), stride), y(ring, b, stride);
  const Buffer quotient(ring, x.length - y.degree());
  divide(ring, quotient, x, y, POLY_ALG_AUTO, want_remainder);
  inflate(q, quotient, stride, k);
  if (want_remainder) inflate(a.first(b.degree()), x.first(y.degree()), stride, k);
}

// Divides and says so, unless blocks of dense products are the best way. A factor x^k of b leaves
// the first k coefficients of a as they are.
bool divide_by_structure(const Ring& ring, Poly q, Poly a, Poly b, bool want_remainder) {
  constexpr int64_t least_quotient = 16;
  const int64_t valuation = valuation_of(b), length = std::max(a.trimmed().length, b.length);
  if (valuation > 0 || length < a.length) {
    q.from(length - b.degree()).clear();
    divide(ring, q.first(length - b.degree()), a.first(length).from(valuation), b.from(valuation),
           POLY_ALG_AUTO, want_remainder);
    return true;
  }
  if (b.length == 1) return false;
  if (q.length >= least_quotient && !looks_plain(a))
    if (const int64_t stride = support_of(a, support_of(b).stride).stride; stride > 1) {
      divide_deflated(ring, q, a, b, stride, want_remainder);
      return true;
    }
  if (ring.divide_short(q, a, b, nullptr, want_remainder)) return true;
  const auto sparse = q.length < least_quotient ? nullptr : SparseDivider::of(ring, b, q.length);
  if (sparse) sparse->divide(q, a, want_remainder);
  return sparse != nullptr;
}

}  // namespace

int64_t Divider::block_for(const Ring& ring, int64_t degree, int64_t quotient_length,
                           poly_algorithm algorithm, bool repeated) {
  if (algorithm == POLY_ALG_SCHOOLBOOK)
    return std::min(quotient_length, tuned(crossovers(ring).division_block));
  if (repeated) return std::max(tuned(crossovers(ring).division_block), degree - 1);
  const bool automatic = algorithm == POLY_ALG_AUTO;
  const int64_t least = automatic ? short_block(ring, quotient_length) : 2;
  return std::min(quotient_length, automatic && !suits_newton(ring, degree, quotient_length)
                                       ? least
                                       : newton_block(degree, quotient_length, least));
}

Divider::Divider(const Ring& ring, Poly b, Poly inverse, poly_algorithm algorithm)
    : ring_(ring),
      algorithm_(algorithm == POLY_ALG_SCHOOLBOOK ? algorithm : POLY_ALG_AUTO),
      b_(b),
      inverse_(top_inverse(ring, inverse, b, algorithm)),
      for_quotient_(
          ring, 2 * inverse.length - 1, inverse.length,
          TransformCache::kind_for(ring, algorithm, inverse.length, TransformCache::whole)),
      for_remainder_(
          ring, std::min(b.degree(), remainder_size(b.degree())), inverse.length,
          algorithm == POLY_ALG_SCHOOLBOOK ? TransformCache::plain : TransformCache::cyclic),
      automatic_(algorithm == POLY_ALG_AUTO) {}

void Divider::make_lasting() {
  if (automatic_) sparse_ = SparseDivider::of(ring_, b_.poly, b_.poly.length);
  if (sparse_) return;
  for_quotient_.make_lasting(inverse_);
  for_remainder_.make_lasting(b_);
}

void Divider::divide(Poly q, Poly a, bool want_remainder) const {
  POLY_ASSERT(q.length == a.length - b_.poly.degree());
  if (sparse_) return sparse_->divide(q, a, want_remainder);
  if (automatic_ && ring_.divide_short(q, a, b_.poly, inverse_.poly.lead(), want_remainder)) return;
  if (for_remainder_.size() > 0) update_eagerly(q, a, want_remainder);
  else update_lazily(q, a, want_remainder);
}

// Each coefficient of the dividend takes all its terms at once, and so is reduced modulo n only
// once.
void Divider::update_lazily(Poly q, Poly a, bool want_remainder) const {
  const int64_t degree = b_.poly.degree(), block = inverse_.poly.length;
  const Buffer terms(ring_, std::max(block, degree));
  const auto subtract = [&](int64_t from, int64_t count, int64_t known) {
    multiply(ring_, terms.first(count), q.from(known), b_.poly, from - known, algorithm_);
    ring_.sub(a[from], a[from], terms.data, count);
  };
  for (int64_t end = q.length, start = (end - 1) / block * block; end > 0;
       end = start, start -= block) {
    const int64_t reached = std::max(degree + start, end);
    if (end < q.length && degree > 0) subtract(reached, degree + end - reached, end);
    for_quotient_.window(q.first(end).from(start), block - 1,
                         {{Multiplicand(a.first(degree + end).from(degree + start)), inverse_}});
  }
  if (want_remainder && degree > 0) subtract(0, degree, 0);
}

// A block times b agrees with the top of the dividend, so only its low part is unknown.
void Divider::update_eagerly(Poly q, Poly a, bool want_remainder) const {
  const int64_t degree = b_.poly.degree(), block = inverse_.poly.length;
  const Buffer low(ring_, degree);
  for (int64_t end = q.length; end > 0; end -= block) {
    const int64_t start = std::max<int64_t>(0, end - block);
    const Poly part = q.first(end).from(start), top = a.first(degree + end).from(degree + start);
    for_quotient_.window(part, block - 1, {{Multiplicand(top), inverse_}});
    const int64_t needed = want_remainder ? 0 : std::max<int64_t>(0, degree - start);
    if (needed == degree) continue;
    for_remainder_.low(low, top, {{Multiplicand(part), b_}}, needed);
    ring_.sub(a[start + needed], a[start + needed], low[needed], degree - needed);
  }
}

void divide(const Ring& ring, Poly q, Poly a, Poly b, poly_algorithm algorithm,
            bool want_remainder) {
  if (algorithm == POLY_ALG_AUTO && divide_by_structure(ring, q, a, b, want_remainder)) return;
  const bool scaling = b.length == 1;
  const Buffer inverse(ring,
                       scaling ? 1 : Divider::block_for(ring, b.degree(), q.length, algorithm));
  if (!scaling) return Divider(ring, b, inverse, algorithm).divide(q, a, want_remainder);
  ring.invert(inverse.data, b.data);
  multiply(ring, q, a, inverse);
}

}  // namespace libpoly::ring
