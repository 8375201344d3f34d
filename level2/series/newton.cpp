#include "level2/series/newton.h"

#include "level2/generic/divide/series.h"
#include "level2/generic/mul/transform_cache.h"
#include "level2/series/recurrence.h"
#include "level2/series/relaxed.h"

namespace libpoly::series {
namespace {

using ring::Multiplicand;
using ring::TransformCache;

// A series f with constant term 1 that doubles in length, and its inverse a step behind.
class Doubling {
 public:
  // f is known to a power of two of terms, from 2 up, and is longer than that.
  Doubling(const Ring& ring, Poly f, int64_t known)
      : inverse_(ring, f.length / 2 + 1), ring_(ring), f_(f), known_(known), old_(f.first(known)) {
    ring::series_inverse(ring, inverse_.first(known / 2), f.first(known / 2));
    share_inverse(known / 2);
  }

  [[nodiscard]] bool done() const { return known_ >= f_.length; }
  void advance() { old_.emplace(f_.first(known_ *= 2)); }

  [[nodiscard]] int64_t known() const { return known_; }
  [[nodiscard]] const Multiplicand& old_terms() const { return *old_; }
  [[nodiscard]] Poly new_terms() const { return f_.from(known_).first(known_); }

  // c = the terms of f b from x^known on, where `low` is those before, and b is no longer.
  void high_terms(Poly c, const Multiplicand& b, Poly low) const {
    if (cache_->size() != known_ || b.poly.length < known_ / 4 ||
        2 * c.length < ring::sharing_from(ring_))
      return multiply(ring_, c, old_->poly, b.poly, known_);
    cache_->by_transforms(c, 0, {{*old_, b}});
    ring_.sub(c.data, c.data, low.data, std::min(c.length, low.length));
  }

  // c = a / f, to the length of both, which is that of the new terms. Once for each step.
  void divide(Poly c, Poly a) {
    const int64_t half = known_ / 2;
    const bool last = 2 * known_ >= f_.length;
    if (c.length > half) {
      const Poly error = c.first(c.length - half), next = inverse_.from(half).first(error.length);
      cache_->window(error, half, {{*shared_inverse_, *old_}});
      cache_->window(next, 0, {{*shared_inverse_, Multiplicand(error)}});
      ring_.neg(next.data, next.data, next.length);
      if (!last) share_inverse(c.length);
    }
    old_.emplace(f_.first(known_));  // which frees its transform
    if (!last) return cache_->window(c, 0, {{*shared_inverse_, Multiplicand(a)}});
    shared_inverse_.reset();  // a product by itself takes less memory
    multiply(ring_, c, inverse_.first(c.length), a);
  }

 private:
  void share_inverse(int64_t length) {
    shared_inverse_.emplace(inverse_.first(length));
    cache_.emplace(ring_, 2 * length, 2 * length, TransformCache::whole);
  }

  ring::Buffer inverse_;
  const Ring& ring_;
  Poly f_;
  int64_t known_;
  std::optional<TransformCache> cache_;
  std::optional<Multiplicand> old_, shared_inverse_;
};

// c /= b, by Karp and Markstein's method: an inverse of half the length gives each half in turn. It
// takes half the memory of a division that keeps the transforms of b and of that inverse.
void divide_in_halves(const Ring& ring, Poly c, Poly b) {
  const Poly low = c.first((c.length + 1) / 2), high = c.from(low.length);
  const ring::Buffer inverse(ring, low.length), spare(ring, low.length);
  ring::series_inverse(ring, inverse, b.first(low.length).trimmed());
  multiply(ring, low, spare.take(low), inverse);
  const Poly error = spare.first(high.length);
  multiply(ring, error, low, b.first(c.length), low.length);
  ring.sub(error.data, high.data, error.data, error.length);
  multiply(ring, high, error, inverse);
}

}  // namespace

void exp(const Ring& ring, Poly c, Poly a) {
  const Reciprocals reciprocals(ring, c.length);
  const ring::Buffer slope(ring, a.length);
  euler(ring, slope, a);
  if (const auto degrees = degrees_if_few(ring, a))
    return exp_by_terms(ring, c, slope, *degrees, reciprocals);
  const int64_t start = relaxed_length(ring);
  if (c.length < 2 * start || a.length <= start) return relaxed_exp(ring, c, slope, reciprocals);
  relaxed_exp(ring, c.first(start), slope, reciprocals);

  const ring::Buffer room(ring, c.length / 2 + 1);
  for (Doubling f(ring, c, start); !f.done(); f.advance()) {
    const Poly next = f.new_terms(), correction = room.first(next.length),
               later_slope = slope.from(f.known()).first(next.length);
    euler(ring, correction, c.first(next.length));
    f.high_terms(next, Multiplicand(slope.first(f.known())), correction);
    f.divide(correction, next);
    ring.add(correction.data, correction.data, later_slope.data, later_slope.length);
    reciprocals.integrate(correction, f.known());
    multiply(ring, next, c.first(next.length), correction);
  }
}

void sqrt(const Ring& ring, Poly c, Poly a) {
  const int64_t start = relaxed_length(ring) / 2;
  if (c.length < 2 * start) return relaxed_sqrt(ring, c, a);
  relaxed_sqrt(ring, c.first(start), a);

  ring::Room room(ring, c.length / 2 + 2);
  const Poly minus_half = room.next(1), errors = room.next(c.length / 2 + 1);
  set_ratio(ring, minus_half.data, {-1, 2});
  for (Doubling f(ring, c, start); !f.done(); f.advance()) {
    const Poly next = f.new_terms(), error = errors.first(next.length),
               later = a.from(f.known()).first(next.length);
    f.high_terms(error, f.old_terms(), a);
    ring.sub(error.data, error.data, later.data, later.length);
    ring.scale(error.data, error.data, error.length, minus_half.data);
    f.divide(next, error);
  }
}

void integral_of_quotient(const Ring& ring, Poly c, Poly a, Poly b) {
  euler(ring, c.first(a.length), a);
  c.from(a.length).clear();
  if (c.length <= relaxed_length(ring) / 2) relaxed_quotient(ring, c, b);
  else if (2 * b.length > c.length && !degrees_if_few(ring, b)) divide_in_halves(ring, c, b);
  else ring::series_quotient(ring, c, ring::Buffer(ring, a.length).take(c.first(a.length)), b);
  Reciprocals(ring, c.length).integrate(c);
}

}  // namespace libpoly::series
