#include "level2/composition/modular.h"

namespace libpoly::composition {
namespace {

using ring::Buffer;
using ring::Multiplicand;

// A table for many compositions stops growing at this size.
constexpr int64_t most_table_words = int64_t{1} << 25;

PowerTable powers_of(const ring::Divisor& divisor, Poly b, int64_t coefficients,
                     int64_t compositions) {
  const Ring& ring = divisor.ring;
  const int64_t affordable = most_table_words / (divisor.degree() * ring.width),
                count = std::max(baby_steps(coefficients),
                                 std::min(baby_steps(coefficients, compositions), affordable));
  const FixedFactor step(divisor, divisor.remainder(Buffer(ring, divisor.degree()), b));
  return {ring, count, divisor.degree(), [&](Poly c, Poly a) { step.multiply(c, a); }};
}

}  // namespace

FixedFactor::FixedFactor(const ring::Divisor& divisor, Poly b)
    : ring_(divisor.ring),
      degree_(divisor.degree()),
      words_((3 * degree_ + 1) * ring_.width),
      for_quotient_(ring_, 2 * degree_ - 1, degree_),
      for_remainder_(ring_, degree_, degree_ + 1, ring::TransformCache::cyclic, 2) {
  POLY_ASSERT(degree_ >= 1 && b.length <= degree_);
  b = b.trimmed();
  const Poly room{words_.data(), 3 * degree_ + 1, ring_.width},
      minus_f = room.first(degree_ + 1),
      scaled = room.from(2 * degree_ + 1).first(std::max<int64_t>(0, b.degree()));
  ring_.neg(minus_f.data, divisor.polynomial().data, minus_f.length);
  if (!scaled.empty()) {
    const Buffer shifted(ring_, degree_ - 1 + b.length);
    shifted.first(degree_ - 1).clear();
    shifted.from(degree_ - 1).take(b);
    divisor.divider().divide(scaled, shifted, false);
  }
  for_quotient_.make_lasting(scaled_.emplace(scaled));
  for_remainder_.make_lasting(b_.emplace(room.from(degree_ + 1).take(b)));
  for_remainder_.make_lasting(minus_f_.emplace(minus_f));
}

void FixedFactor::multiply(Poly c, Poly a) const {
  const Buffer quotient(ring_, std::max<int64_t>(0, a.length + b_->poly.degree() - degree_));
  if (quotient.empty()) return ring::multiply(ring_, c, a, b_->poly);
  for_quotient_.window(quotient, degree_ - 1, {{Multiplicand(a), *scaled_}});
  for_remainder_.low(c, c.first(0), {{Multiplicand(a), *b_}, {Multiplicand(quotient), *minus_f_}});
}

Composer::Composer(const ring::Divisor& divisor, Poly b, int64_t coefficients, int64_t compositions)
    : ring_(divisor.ring),
      table_(powers_of(divisor, b, coefficients, compositions)),
      giant_step_(divisor, table_[table_.count()]) {}

void Composer::compose(Poly c, Poly a) const {
  c.clear();
  a = a.trimmed();
  if (a.empty()) return;
  const Buffer higher(ring_, c.length);
  table_.each_block(a, [&](int64_t /*j*/, Poly value) {
    giant_step_.multiply(higher, c.trimmed());
    ring_.add(c.data, higher.data, value.data, c.length);
  });
}

}  // namespace libpoly::composition
