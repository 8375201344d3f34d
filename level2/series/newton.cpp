#include "level2/series/newton.h"

#include <numeric>

#include "level2/generic/series.h"
#include "level2/generic/transform_cache.h"
#include "level2/series/recurrence.h"
#include "runtime/bits.h"

namespace libpoly::series {
namespace {

using ring::Multiplicand;
using ring::TransformCache;

// The terms that a recurrence finds one by one.
constexpr int64_t leaf_length = 16;

// A series f with constant term 1 that doubles in length, and its inverse a step behind.
class Doubling {
 public:
  // f is known to a power of two of terms, from 2 up, and is longer than that.
  Doubling(const Ring& ring, Poly f, int64_t known)
      : ring_(ring), f_(f), inverse_(ring, f.length / 2 + 1), known_(known), old_(f.first(known)) {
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
    if (c.length > half) {
      const Poly error = c.first(c.length - half), next = inverse_.from(half).first(error.length);
      cache_->window(error, half, {{*shared_inverse_, *old_}});
      cache_->window(next, 0, {{*shared_inverse_, Multiplicand(error)}});
      ring_.neg(next.data, next.data, next.length);
      share_inverse(c.length);
    }
    old_.emplace(f_.first(known_));  // which frees its transform
    cache_->window(c, 0, {{*shared_inverse_, Multiplicand(a)}});
  }

 private:
  void share_inverse(int64_t length) {
    shared_inverse_.emplace(inverse_.first(length));
    cache_.emplace(ring_, 2 * length, 2 * length, TransformCache::whole);
  }

  const Ring& ring_;
  Poly f_;
  ring::Buffer inverse_;
  int64_t known_;
  std::optional<TransformCache> cache_;
  std::optional<Multiplicand> old_, shared_inverse_;
};

// The recurrence of the exponential, by halves: the first half's share in the sums of the second
// is one middle product. Up to the lengths where transforms pay, or for a slope that is no longer,
// that is less work than Newton's.
class ExpByHalves {
 public:
  ExpByHalves(const Ring& ring, Poly slope, const Reciprocals& reciprocals)
      : ring_(ring),
        slope_(slope),
        reciprocals_(reciprocals),
        degrees_(std::min(leaf_length, slope.degree())) {
    std::iota(degrees_.begin(), degrees_.end(), 1);
  }

  void fill(Poly c, int64_t first) const {
    if (c.length <= leaf_length)
      return exp_by_terms(ring_, c, first, slope_, degrees_, reciprocals_);
    const int64_t half = two_to(ceil_log2(c.length) - 1);
    fill(c.first(half), first);
    {
      const ring::Buffer share(ring_, std::min(c.length - half, slope_.degree()));
      multiply(ring_, share, c.first(half), slope_.from(1), half - 1);
      ring_.add(c[half], c[half], share.data, share.length);
    }
    fill(c.from(half), first + half);
  }

 private:
  const Ring& ring_;
  Poly slope_;
  const Reciprocals& reciprocals_;
  Degrees degrees_;
};

}  // namespace

void exp(const Ring& ring, Poly c, Poly a) {
  const Reciprocals reciprocals(ring, c.length);
  const ring::Buffer slope(ring, a.length);
  euler(ring, slope, a);
  c.set_one();
  if (const auto degrees = degrees_if_few(ring, a))
    return exp_by_terms(ring, c, 0, slope, *degrees, reciprocals);
  const int64_t start = two_to(floor_log2(8 * ring::sharing_from(ring)));
  const bool by_halves = c.length < 2 * start || a.length <= start;
  ExpByHalves(ring, slope, reciprocals).fill(by_halves ? c : c.first(start), 0);
  if (by_halves) return;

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
  const int64_t start = 2 * leaf_length;
  sqrt_by_terms(ring, c.first(start), a);
  if (c.length <= start) return;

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
  require_units(ring, c.length);
  c.clear();
  if (a.length <= 1) return;
  {
    const ring::Buffer slope(ring, a.degree());
    derivative(ring, slope, a);
    ring::series_quotient(ring, c.from(1), slope, b);
  }
  Reciprocals(ring, c.length).integrate(c);
}

}  // namespace libpoly::series
