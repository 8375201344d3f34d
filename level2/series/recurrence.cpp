#include "level2/series/recurrence.h"

#include "level2/generic/support.h"
#include "level2/generic/tuning.h"
#include "level2/series/scalars.h"

namespace libpoly::series {
namespace {

// The degrees that reach no further back than term 0 from term k, for rising k.
class Reach {
 public:
  explicit Reach(const Degrees& degrees) : degrees_(degrees) {}

  std::span<const int64_t> from(int64_t k) {
    while (count_ < degrees_.size() && degrees_[count_] <= k) ++count_;
    return {degrees_.data(), count_};
  }

 private:
  const Degrees& degrees_;
  size_t count_ = 0;
};

}  // namespace

// A term here costs about as much as four in a vector kernel, whose crossover with transforms the
// table has; and Newton's iteration takes a few products. Terms that lie close together are
// better off in that kernel sooner.
std::optional<Degrees> degrees_if_few(const Ring& ring, Poly a) {
  const auto has_term = [&](int64_t i) { return i > 0 && a.has_term(i); };
  return few_terms(a.length, has_term, std::min(ring::sharing_from(ring) / 2, 16 + a.length / 4));
}

void exp_by_terms(const Ring& ring, Poly c, Poly slope, const Degrees& degrees,
                  const Reciprocals& reciprocals) {
  Scalars scalars(ring);
  Reach reach(degrees);
  c.set_one();
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(c, k, slope, c, reach.from(k));
    scalars.mul(c[k], c[k], reciprocals[k]);
  }
}

// The equation gives k c[k] = the sum of ((e + 1) j - k) a[j] c[k - j].
void power_by_terms(const Ring& ring, Poly c, Poly a, const Degrees& degrees, Ratio e) {
  const Reciprocals reciprocals(ring, c.length);
  ring::Room room(ring, 2 * a.length + 1);
  const Poly slope = room.next(a.length), minus_a = room.next(a.length), factor = room.next(1);
  set_ratio(ring, factor.data, e);
  add_integer(ring, factor, 1);
  euler(ring, slope, a);
  ring.scale(slope.data, slope.data, a.length, factor.data);
  ring.neg(minus_a.data, a.data, a.length);
  c.set_one();
  Scalars scalars(ring);
  Reach reach(degrees);
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(c, k, slope, c, reach.from(k));
    scalars.mul(c[k], c[k], reciprocals[k]);
    scalars.add_terms(c, k, minus_a, c, reach.from(k));
  }
}

void sin_cos_by_terms(const Ring& ring, Poly s, Poly c, Poly a, const Degrees& degrees,
                      bool hyperbolic) {
  const Reciprocals reciprocals(ring, c.length);
  ring::Room room(ring, 2 * a.length);
  const Poly slope = room.next(a.length), cosine_slope = room.next(a.length);
  euler(ring, slope, a);
  scale(ring, cosine_slope, slope, {hyperbolic ? 1 : -1});
  s.clear();
  c.set_one();
  Scalars scalars(ring);
  Reach reach(degrees);
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(s, k, slope, c, reach.from(k));
    scalars.add_terms(c, k, cosine_slope, s, reach.from(k));
    scalars.mul(s[k], s[k], reciprocals[k]);
    scalars.mul(c[k], c[k], reciprocals[k]);
  }
}

}  // namespace libpoly::series
