#include "level2/generic/divide/remainder.h"

#include "level2/generic/structure.h"

namespace libpoly::ring {
namespace {

struct Reducer {
  // Returns all the room of the remainder, without trimming it.
  [[nodiscard]] Poly by_division(Poly a) const {
    const Poly rest = a.trimmed();
    if (rest.length < b.length) return a.first(b.degree());
    const Buffer q(ring, rest.length - b.degree());
    if (divider != nullptr) divider->divide(q, rest);
    else divide(ring, q, rest, b);
    return a.first(b.degree());
  }

  // c = x^shift y z, reduced, for a shift of 0 or 1.
  void product(Poly c, Poly y, Poly z, int64_t shift) const {
    const Buffer whole(ring, 2 * b.degree());
    whole.first(shift).clear();
    multiply(ring, whole.from(shift), y, z);
    c.take(by_division(whole));
  }

  void power_of_x(Poly c, int64_t exponent) const {
    if (exponent >= c.length) {
      power_of_x(c, exponent / 2);
      return product(c, c, c, exponent % 2);
    }
    c.clear();
    *c[exponent] = 1;
  }

  const Ring& ring;
  Poly b;
  const Divider* divider;
};

// The run of zeros from which its squarings take less time than a division through it. A divisor
// of few terms makes that division as quick as a pass.
int64_t least_gap(Poly b) {
  const int64_t degree = b.degree(),
                products = looks_plain(b) ? 8 : std::clamp<int64_t>(degree, 8, 512);
  return products * degree + (b.width == 1 ? 512 : 32);
}

}  // namespace

// Horner's rule over the gaps: the part above one is reduced, and moves down to where it begins.
Poly reduce(const Ring& ring, Poly a, Poly b, const Divider* divider) {
  const Reducer reducer{ring, b, divider};
  const int64_t degree = b.degree();
  a = a.trimmed();
  if (degree > 0 && a.length > 8 * degree + 32 && !looks_plain(a)) {
    const int64_t least = least_gap(b);
    const Buffer power(ring, degree);
    for (int64_t high = a.degree(), low = 0; high >= least; high = low - 1) {
      low = a.first(high).trimmed().length;
      if (high - low < least) continue;
      reducer.power_of_x(power, high - low);
      reducer.product(a.from(low), reducer.by_division(a.from(high)), power, 0);
      a = a.first(low + degree);
    }
  }
  return reducer.by_division(a).trimmed();
}

}  // namespace libpoly::ring
