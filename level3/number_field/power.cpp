#include "level3/number_field/power.h"

namespace libpoly::nf {
namespace {

Fraction product(const NumberField& field, const Fraction& a, const Fraction& b) {
  Fraction c = field.product(a.numerator, b.numerator);
  c.denominator = c.denominator * a.denominator * b.denominator;
  c.to_lowest_terms();
  return c;
}

int64_t height(const Fraction& a) {
  return std::max(z::Measure(a.numerator).bits, z::bits_of(a.denominator));
}

}  // namespace

// The powers of a root of unity stay short, so no exponent is too large in itself. But once a long
// power has kept doubling its height, one that is out of reach is refused without going on.
Fraction power(const NumberField& field, Fraction a, uint64_t e) {
  Fraction result{Integers(field.size)};
  result.numerator[0] = Integer(1);
  if (e == 0) return result;
  a.to_lowest_terms();
  result = a;
  int doublings = 0;
  for (int bit = std::bit_width(e) - 2; bit >= 0; --bit) {
    const int64_t before = height(result);
    result = product(field, result, result);
    if ((e >> bit & 1) != 0) result = product(field, result, a);
    const int64_t after = height(result);
    doublings = after > 1024 && 4 * after > 7 * before ? doublings + 1 : 0;
    if (doublings < 3) continue;
    const double in_the_end = std::ldexp(static_cast<double>(after), bit - 1);
    require_gmp_room(in_the_end * static_cast<double>(z::Measure(result.numerator).nonzero),
                     in_the_end);
  }
  return result;
}

}  // namespace libpoly::nf
