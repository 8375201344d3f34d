#include "level2/q/gcd.h"

#include "level2/z/divide/divide.h"
#include "level2/z/divide/long_division.h"
#include "level2/z/gcd/gcd.h"
#include "runtime/assert.h"

namespace libpoly::q {
namespace {

// a top / bottom.
Fraction scaled(Integers a, const Mpz& top, Integer bottom) {
  z::scale(a.data(), a, top);
  Fraction result{std::move(a), std::move(bottom)};
  result.to_lowest_terms();
  return result;
}

Integer lead_or_one(View a) { return a.empty() ? Integer(1) : Integer(a.back()); }

Fraction monic(Integers a) {
  Integer lead = lead_or_one(a);
  return scaled(std::move(a), Integer(1), std::move(lead));
}

// s u + t v = constant, of the least degrees, for coprime u and v that are not both 0.
z::Bezout bezout(View u, View v) {
  if (u.size() > 1 && v.size() > 1) return {u, v};
  z::Bezout result;
  (v.size() == 1 ? result.t : result.s).emplace_back(1);
  result.constant = Integer((v.size() == 1 ? v : u)[0]);
  return result;
}

}  // namespace

// An exact division, if there is one, spares the powers of the leading coefficient. By Gauss's
// lemma, its quotient is whole once the divisor is primitive.
Division::Division(FractionView a, FractionView b) {
  POLY_ASSERT(!b.numerator.empty());
  Integers divisor(b.numerator);
  const Integer content = z::content(divisor);
  z::divide_exactly(divisor.data(), divisor, content);
  if (const std::optional<z::Quotient> exact = z::exact_quotient(a.numerator, divisor)) {
    quotient = scaled(Integers(View(*exact)), b.denominator, a.denominator * content);
    return;
  }
  z::PseudoDivision division(a.numerator, divisor);
  const Integer bottom = division.scale * a.denominator;
  quotient = scaled(std::move(division.quotient), b.denominator, bottom * content);
  remainder = scaled(std::move(division.remainder), Integer(1), bottom);
}

Fraction gcd(View a, View b) { return monic(z::Gcd(a, b, z::Gcd::alone).gcd); }

ExtendedGcd::ExtendedGcd(FractionView a, FractionView b) {
  z::Gcd parts(a.numerator, b.numerator);
  if (parts.gcd.empty()) return;
  z::Bezout identity = bezout(parts.a_cofactor, parts.b_cofactor);
  const Integer bottom = identity.constant * parts.gcd.back();
  gcd = monic(std::move(parts.gcd));
  s = scaled(std::move(identity.s), a.denominator, bottom);
  t = scaled(std::move(identity.t), b.denominator, bottom);
}

}  // namespace libpoly::q
