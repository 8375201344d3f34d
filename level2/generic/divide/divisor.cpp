#include "level2/generic/divide/divisor.h"

#include "level2/generic/divide/remainder.h"
#include "level2/generic/mul/power.h"

namespace libpoly::ring {

Divisor::Divisor(const Ring& its_ring, Poly b)
    : ring(its_ring),
      block_(Divider::block_for(ring, b.degree(), b.length, POLY_ALG_AUTO, true)),
      words_((b.length + block_) * ring.width),
      b_(Poly{words_.data(), b.length, ring.width}.take(b)),
      divider_(ring, b_, {b_[b.length], block_, ring.width}, POLY_ALG_AUTO) {
  divider_.make_lasting();
}

Poly Divisor::remainder(Poly r, Poly a) const {
  return r.take(reduce(ring, Buffer(ring, a.length).take(a), b_, &divider_));
}

Poly Divisor::product(Poly r, Poly a, Poly b) const {
  if (a.empty() || b.empty()) return r.first(0);
  const Buffer whole(ring, a.length + b.length - 1);
  multiply(ring, whole, a, b);
  return r.take(reduce(ring, whole, b_, &divider_));
}

// A short base, such as x, is cheaper to multiply by than its powers are.
Poly Divisor::power(Poly r, Poly a, std::span<const uint64_t> exponent) const {
  if (degree() == 0) return r.first(0);
  const Exponent e(exponent);
  const Buffer base(ring, degree());
  return ring::power(ring, r.first(degree()), remainder(base, a), e,
                     8 * a.trimmed().length < degree() ? 1 : e.best_window(),
                     [this](Poly room, Poly x, Poly y) { return product(room, x, y); });
}

}  // namespace libpoly::ring
