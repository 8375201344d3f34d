#include "level3/solve/real_point.h"

namespace libpoly::chain {

using roots::Dyadic;

int64_t Point::magnitude(const Recursive& f) const {
  if (f.level() == 0) return f.is_zero() ? Fibre::magnitude_of_zero : z::bits_of(f.constant());
  const roots::Bracket& x = highest_of(f).bracket;
  const int64_t bits = std::max({x.lo.top(), x.hi.top(), int64_t{0}});
  const auto terms = f.in(f.level());
  int64_t top = Fibre::magnitude_of_zero;
  for (int64_t i = 0; i < std::ssize(terms); ++i)
    top = std::max(top, magnitude(terms[i]) + bits * i);
  return top + ceil_log2(std::ssize(terms));
}

// The magnitude holds all over the bracket, and the degree times it bounds the derivative there.
// So the value at its end is under a quarter away.
Integer Point::approximate(const Recursive& f, int64_t bits) const {
  if (f.level() == 0) return Dyadic(f.constant()).floor(-bits);
  Coordinate& x = highest_of(f);
  x.refine(-(bits + magnitude(f) + ceil_log2(f.degree(f.level())) + 2));
  return scaled_value(Fibre(f, *this), x.bracket.lo, -bits);
}

int Point::sign(const Recursive& f) const {
  if (f.level() == 0) return mpz_sgn(&f.constant());
  const int64_t top = magnitude(f);
  bool may_vanish = true;
  for (int64_t bits = 64;; bits *= 2) {
    z::require_room(8, bits);
    const Integer value = approximate(f, bits - top);
    if (z::bits_of(value) > 1) return mpz_sgn(&value);
    if (bits - top >= 128 && std::exchange(may_vanish, false) && vanishes(f)) return 0;
  }
}

// The bracket holds one simple root of its polynomial, and so at most one of any factor.
bool Point::vanishes(const Recursive& f) const {
  const Coordinate& x = highest_of(f);
  if (x.bracket.exact()) return Fibre(f, *this).sign_at(x.bracket.lo) == 0;
  auto terms = f.in(f.level());
  while (!terms.empty() && sign(terms.back()) == 0) terms = terms.first(terms.size() - 1);
  if (terms.size() <= 1) return terms.empty();
  const Recursive common =
      gcd(x.defining->polynomial, {f.level(), std::vector(terms.begin(), terms.end())});
  if (common.level() < f.level()) return false;
  const Fibre fibre(common, *this);
  return fibre.sign_at(x.bracket.lo) != fibre.sign_at(x.bracket.hi);
}

// It is the last subresultant whose leading coefficient is not 0 here.
Recursive Point::gcd(const Recursive& a, const Recursive& b) const {
  std::vector<Recursive> regular = regular_subresultants(a, b);
  while (regular.size() > 1 && sign(regular.back().in(a.level()).back()) == 0) regular.pop_back();
  return std::move(regular.back());
}

// What is kept has a few more bits than were asked for, and so is under 1 away in the coarser unit.
void Fibre::approximate(Integer& to, int64_t i, int64_t bits) const {
  const Recursive& c = f_.in(f_.level())[i];
  if (c.level() == 0) return roots::shift(to, c.constant(), bits);
  std::optional<Dyadic>& known = known_[i];
  if (!known || -known->exponent <= bits)
    known.emplace(point_.approximate(c, bits + 32), -bits - 32);
  roots::shift(to, known->mantissa, bits + known->exponent);
}

int Fibre::sign_at(const Dyadic& x) const {
  const roots::Rational exact = x.rational();
  return point_.sign(f_.at(exact.numerator, exact.denominator));
}

}  // namespace libpoly::chain
