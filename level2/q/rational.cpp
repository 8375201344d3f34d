#include "level2/q/rational.h"

namespace libpoly::q {

void Fraction::to_lowest_terms() {
  z::to_lowest_terms(numerator.data(), std::ssize(numerator), denominator);
}

bool Fraction::operator==(const Fraction& other) const {
  Integer difference;
  return std::ranges::equal(numerator, other.numerator, [&](const Integer& x, const Integer& y) {
    z::check_interrupt_if_long(x, y);
    z::mul(&difference, &x, &other.denominator);
    z::submul(&difference, &y, &denominator);
    return z::is_zero(difference);
  });
}

}  // namespace libpoly::q
