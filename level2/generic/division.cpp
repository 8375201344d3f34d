#include "level2/generic/division.h"

#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

TransformCache::Kind kind_for(poly_algorithm algorithm, TransformCache::Kind otherwise) {
  return algorithm == POLY_ALG_SCHOOLBOOK ? TransformCache::plain : otherwise;
}

// Transforms cannot pay for a window of so few coefficients, and take time to set up.
TransformCache::Kind unless_few(const Ring& ring, int64_t count, TransformCache::Kind kind) {
  return count <= tuned(ring.crossovers.sharing_from) ? TransformCache::apart : kind;
}

// With f g = 1 + x^m e, where m is g's length, the next coefficients of the inverse are those of
// -g e.
void newton_step(const Ring& ring, Poly next, Poly g, Poly f, poly_algorithm algorithm) {
  const Buffer e(ring, next.length);
  const TransformCache cache(
      ring, 2 * g.length, g.length,
      kind_for(algorithm, unless_few(ring, next.length, TransformCache::cyclic)));
  const Multiplicand known(g);
  cache.window(e, g.length, {{known, Multiplicand(f)}});
  ring.neg(e.data, e.data, e.length);
  cache.window(next, 0, {{known, Multiplicand(e.trimmed())}});
}

// The same for up to m/2 coefficients, if transforms of half the size pay. Modulo x^m - 1, f g
// starts with the sum of 1, e and its coefficients from x^2m on.
bool short_newton_step(const Ring& ring, Poly next, Poly g, Poly f) {
  const int64_t m = g.length;
  if (2 * next.length > m || 2 * f.length <= m) return false;
  const TransformCache cache(ring, m, m, unless_few(ring, 2 * next.length, TransformCache::cyclic));
  const Multiplicand known(g), given(f);
  if (cache.size() != m || !cache.pays(m, next.length, {{known, given}})) return false;
  const Buffer e(ring, next.length);
  cache.by_transforms(e, 0, {{known, given}});
  multiply(ring, next, g, f, 2 * m);
  ring.sub(e.data, next.data, e.data, e.length);
  next.first(1).set_one();
  ring.add(e.data, e.data, next.data, 1);
  multiply(ring, next, g, e.trimmed());
  return true;
}

void newton_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm) {
  for (int64_t m = ring.start_inverse(g, f); m < g.length; m *= 2) {
    const Poly next = g.from(m).first(m), needed = f.first(m + next.length);
    if (algorithm == POLY_ALG_SCHOOLBOOK || !short_newton_step(ring, next, g.first(m), needed))
      newton_step(ring, next, g.first(m), needed, algorithm);
  }
}

// Of the transforms that find a remainder. What it has past them is a short product of its own.
int64_t remainder_size(int64_t degree) {
  return two_to(ceil_log2(std::max<int64_t>(1, degree - degree / 5)));
}

// floor(x^(k + deg b - 1) / b), for the length k of `to`.
Poly top_inverse(const Ring& ring, Poly to, Poly b, poly_algorithm algorithm) {
  Room room(ring, 2 * to.length);
  const Poly top = b.from(std::max<int64_t>(0, b.length - to.length));
  const Poly reversed = room.next(top.length), inverse = room.next(to.length);
  reversed.assign_reversed(top);
  newton_inverse(ring, inverse, reversed, algorithm);
  to.assign_reversed(inverse);
  return to;
}

// Calls are most of the time with a short divisor, and a long quotient pays for the inverse that
// saves them. This is the least block for elements of many words.
int64_t repaid_block(const Ring& ring, int64_t quotient_length) {
  if (quotient_length < 16) return 2;
  return std::min(ring.longest_cheap_block(), two_to(floor_log2(6 * quotient_length) / 2));
}

int64_t short_block(const Ring& ring, int64_t degree, int64_t quotient_length) {
  const int64_t least = tuned(ring.crossovers.division_block), size = remainder_size(degree);
  if (ring.width > 1)
    return std::max(repaid_block(ring, quotient_length), std::min(least, size / 2));
  if (quotient_length < 5 * least) return least;
  if (quotient_length < 16 * least) return 2 * least;
  const bool whole_size = quotient_length >= std::max(24 * least, 3 * size);
  return std::max(ring.longest_cheap_block(), whole_size ? size : 0);
}

// The longer the quotient, the sooner a long inverse is repaid.
bool suits_newton(const Ring& ring, int64_t degree, int64_t quotient_length) {
  const int64_t weighted = std::min((degree + 2 * quotient_length) / 3, degree * 7 / 5);
  const int64_t size = ring.width == 1 ? weighted : degree,
                least = tuned(ring.crossovers.newton_from);
  return size >= least &&
         static_cast<double>(size) >= static_cast<double>(least) * ring.newton_delay();
}

// A block of half the remainder's transform takes transforms of that size too. One of the whole
// size takes fewer for each coefficient, and a longer inverse. Blocks are evened out if that makes
// the inverse much shorter.
int64_t newton_block(int64_t degree, int64_t quotient_length, int64_t least) {
  const int64_t size = remainder_size(degree),
                most = std::max(least, quotient_length >= 3 * size ? size : size / 2),
                blocks = std::max<int64_t>(1, ceil_div(quotient_length, most)),
                even = ceil_div(quotient_length, blocks);
  return 4 * even <= 3 * most ? even : most;
}

}  // namespace

void series_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm) {
  if (algorithm != POLY_ALG_SCHOOLBOOK) return newton_inverse(ring, g, f, algorithm);
  const Buffer one(ring, 1);
  one.set_one();
  series_quotient(ring, g, one, f, algorithm);
}

// It is the quotient of the reversed polynomials.
void series_quotient(const Ring& ring, Poly q, Poly a, Poly f, poly_algorithm algorithm) {
  f = f.first(q.length).trimmed();
  a = a.first(q.length);
  Room room(ring, 2 * (q.length + f.length));
  const Poly dividend = room.next(q.length + f.degree()), divisor = room.next(f.length),
             quotient = room.next(q.length);
  dividend.first(dividend.length - a.length).clear();
  dividend.from(dividend.length - a.length).assign_reversed(a);
  divisor.assign_reversed(f);
  divide(ring, quotient, dividend, divisor, algorithm, false);
  q.assign_reversed(quotient);
}

int64_t Divider::block_for(const Ring& ring, int64_t degree, int64_t quotient_length,
                           poly_algorithm algorithm, bool repeated) {
  const int64_t least = tuned(ring.crossovers.division_block);
  if (algorithm == POLY_ALG_SCHOOLBOOK) return std::min(quotient_length, least);
  if (repeated) return std::max(least, degree - 1);
  const bool automatic = algorithm == POLY_ALG_AUTO;
  if (automatic && !suits_newton(ring, degree, quotient_length))
    return std::min(quotient_length, short_block(ring, degree, quotient_length));
  const bool vectors_pay = automatic && (ring.width == 1 || quotient_length >= 6 * least);
  const int64_t repaid = automatic && ring.width > 1 ? repaid_block(ring, quotient_length) : 2;
  return std::min(quotient_length, newton_block(degree, quotient_length,
                                                vectors_pay ? std::max(least, repaid) : repaid));
}

Divider::Divider(const Ring& ring, Poly b, Poly inverse, poly_algorithm algorithm)
    : ring_(ring),
      algorithm_(algorithm == POLY_ALG_SCHOOLBOOK ? algorithm : POLY_ALG_AUTO),
      b_(b),
      inverse_(top_inverse(ring, inverse, b, algorithm)),
      for_quotient_(ring, 2 * inverse.length - 1, inverse.length,
                    kind_for(algorithm, unless_few(ring, inverse.length, TransformCache::whole))),
      for_remainder_(ring, std::min(b.degree(), remainder_size(b.degree())), inverse.length,
                     kind_for(algorithm, TransformCache::cyclic)) {}

void Divider::make_lasting() {
  for_quotient_.make_lasting(inverse_);
  for_remainder_.make_lasting(b_);
}

void Divider::divide(Poly q, Poly a, bool want_remainder) const {
  if (for_remainder_.size() > 0) update_eagerly(q, a, want_remainder);
  else update_lazily(q, a, want_remainder);
}

// Each coefficient of the dividend takes all its terms at once, and so is reduced once.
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
  const bool scaling = b.length == 1;
  const Buffer inverse(ring,
                       scaling ? 1 : Divider::block_for(ring, b.degree(), q.length, algorithm));
  if (!scaling) return Divider(ring, b, inverse, algorithm).divide(q, a, want_remainder);
  ring.invert(inverse.data, b.data);
  multiply(ring, q, a, inverse);
}

}  // namespace libpoly::ring
