#include "level3/solve/real_point.h"

#include "level2/multivariate/dense/elimination.h"
#include "level2/z/gcd/gcd.h"

namespace libpoly::chain {

using roots::Dyadic;

int64_t Point::magnitude(const View& f) const {
  if (f.level() == 0) return f.is_zero() ? Fibre::magnitude_of_zero : z::bits_of(f.constant());
  const roots::Bracket& x = highest_of(f).bracket;
  const int64_t bits = std::max({x.lo.top(), x.hi.top(), int64_t{0}});
  int64_t top = Fibre::magnitude_of_zero;
  for (int64_t i = 0; i <= f.degree(); ++i)
    top = std::max(top, magnitude(f.coefficient(i)) + bits * i);
  return top + ceil_log2(f.degree() + 1);
}

// The magnitude bounds f all over the bracket, and the degree times it bounds the derivative there.
// The bracket is narrowed until 2^bits f changes by under a quarter across it, so its end will do.
Integer Point::approximate(const View& f, int64_t bits) const {
  if (f.level() == 0) return Dyadic(Integer(f.constant())).floor(-bits);
  Coordinate& x = highest_of(f);
  x.refine(-(bits + magnitude(f) + ceil_log2(f.degree()) + 2));
  return scaled_value(Fibre(f, *this), x.bracket.lo, -bits);
}

int Point::sign(const View& f) const {
  if (f.level() == 0) return f.is_zero() ? 0 : mpz_sgn(f.terms().data());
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
bool Point::vanishes(const View& f) const {
  const Coordinate& x = highest_of(f);
  if (x.bracket.exact()) return Fibre(f, *this).sign_at(x.bracket.lo) == 0;
  int64_t degree = f.degree();
  while (degree >= 0 && sign(f.coefficient(degree)) == 0) --degree;
  if (degree <= 0) return degree < 0;
  const Polynomial common = gcd(x.defining->polynomial, f.slice(0, degree + 1));
  if (common.level() < f.level()) return false;
  const Fibre fibre(common, *this);
  return fibre.sign_at(x.bracket.lo) != fibre.sign_at(x.bracket.hi);
}

// It is the last subresultant whose leading coefficient is not 0 here. In one variable there
// are faster ways.
Polynomial Point::gcd(const View& a, const View& b) const {
  if (a.level() == 1) {
    z::Integers common = z::Gcd(a.terms(), b.terms(), z::Gcd::alone).gcd;
    const dense::Extents box{std::ssize(common)};
    return {std::move(common), box};
  }
  std::vector<Polynomial> regular = regular_subresultants(a, b);
  const auto lead = [&](const View& s) { return s.level() == a.level() ? s.lead() : s; };
  while (regular.size() > 1 && sign(lead(regular.back())) == 0) regular.pop_back();
  return std::move(regular.back());
}

// A coefficient is found to 32 more bits than were asked for, and kept for later requests. With at
// least one spare bit, its error is under 1 in the unit of the request.
void Fibre::approximate(Integer& to, int64_t i, int64_t bits) const {
  if (exact()) return integers().approximate(to, i, bits);
  const View c = f_.coefficient(i);
  if (c.level() == 0) return roots::shift(to, c.constant(), bits);
  std::optional<Dyadic>& known = known_[i].value;
  if (!known || -known->exponent <= bits)
    known.emplace(point_.approximate(c, bits + 32), -bits - 32);
  roots::shift(to, known->mantissa, bits + known->exponent);
}

// Brackets only shrink, so a bound stays true.
int64_t Fibre::magnitude(int64_t i) const {
  if (exact()) return integers().magnitude(i);
  std::optional<int64_t>& known = known_[i].magnitude;
  if (!known) known = point_.magnitude(f_.coefficient(i));
  return *known;
}

bool Fibre::vanishes_at(const Dyadic& x) const {
  return exact() ? integers().vanishes_at(x) : sign_at(x) == 0;
}

int Fibre::sign_at(const Dyadic& x) const {
  if (exact()) return value_at(integers(), x).sign();
  const roots::Rational exact = x.rational();
  return point_.sign(evaluate(f_, exact.numerator, exact.denominator));
}

}  // namespace libpoly::chain
