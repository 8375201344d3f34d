#include "level2/generic/divide/series.h"

#include "level2/generic/divide/division.h"
#include "level2/generic/divide/series_inverse.h"
#include "level2/generic/divide/sparse_division.h"

namespace libpoly::ring {
namespace {

struct Inverse {
  class Step;
  static constexpr bool favours_powers_of_two = true;

  [[nodiscard]] int64_t start() const { return ring.start_inverse(g, f); }

  const Ring& ring;
  Poly g, f;
  poly_algorithm algorithm;
};

// With m terms known, both products share a cyclic transform of g, of size 2m. A last step that
// finds few terms makes do with size m.
class Inverse::Step {
 public:
  Step(const Inverse& inverse, int64_t m, int64_t more)
      : ring_(inverse.ring),
        next_(inverse.g.from(m).first(more)),
        error_(ring_, more),
        halved_(2 * more <= m && 2 * inverse.f.length > m && std::has_single_bit<uint64_t>(m) &&
                2 * more > sharing_from(ring_)),
        cache_(ring_, halved_ ? m : 2 * m, m,
               TransformCache::kind_for(ring_, inverse.algorithm, halved_ ? m : more,
                                        TransformCache::cyclic)),
        g_(inverse.g.first(m)),
        f_(inverse.f.first(m + more)) {}

  void find_error() {
    const int64_t m = g_.poly.length;
    if (!halved_ || cache_.size() == 0) {
      cache_.window(error_, m, {{g_, f_}});
      return ring_.neg(error_.data, error_.data, error_.length);
    }
    // Modulo x^m - 1, f g starts with the sum of 1, e, and its own terms from x^2m on.
    cache_.by_transforms(error_, 0, {{g_, f_}});
    multiply(ring_, next_, g_.poly, f_.poly, 2 * m);
    ring_.sub(error_.data, next_.data, error_.data, error_.length);
    next_.first(1).set_one();
    ring_.add(error_.data, error_.data, next_.data, 1);
  }

  void append_terms() {
    if (halved_ && cache_.size() > 0) multiply(ring_, next_, g_.poly, error_.trimmed());
    else cache_.window(next_, 0, {{g_, Multiplicand(error_.trimmed())}});
  }

 private:
  const Ring& ring_;
  Poly next_;
  Buffer error_;
  bool halved_;
  TransformCache cache_;
  Multiplicand g_, f_;
};

// Whether 1/f is found faster as a quotient. Newton's iteration takes the recurrence of a short f
// in vectors, if its coefficients are words.
bool suits_division(const Ring& ring, Poly f, int64_t length) {
  if (length < 16 || (f.length > 8 && looks_plain(f))) return false;
  const Buffer reversed(ring, f.length);
  reversed.assign_reversed(f);
  return SparseDivider::of(ring, reversed, length) != nullptr;
}

}  // namespace

void newton_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm) {
  POLY_ASSERT(!f.first(1).trimmed().empty());
  Inverse inverse{ring, g, f, algorithm};
  invert_series(inverse, g.length);
}

void series_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm) {
  const bool automatic = algorithm == POLY_ALG_AUTO;
  f = f.first(g.length).trimmed();
  if (const int64_t stride = automatic ? support_of(f).stride : 1; stride != 1 && g.length > 1) {
    const int64_t step = stride == 0 ? g.length : stride;
    const Buffer deflated(ring, ceil_div(g.length, step));
    series_inverse(ring, deflated, Deflated(ring, f, step));
    return void(inflate(g, deflated, step));
  }
  if (automatic ? !suits_division(ring, f, g.length) : algorithm != POLY_ALG_SCHOOLBOOK)
    return newton_inverse(ring, g, f, algorithm);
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

}  // namespace libpoly::ring
