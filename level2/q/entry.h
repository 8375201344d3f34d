// Argument checks and outputs, for exported functions on polynomials over the rationals.
#pragma once

#include "level2/z/basic.h"
#include "level2/z/entry.h"

namespace libpoly::q {

using z::Integer;
using z::Integers;
using z::Mpz;
using z::View;

inline Integer checked_denominator(const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  if (mpz_sgn(x) == 0) fail(POLY_EDIVZERO, "%s is 0", name);
  if (mpz_sgn(x) < 0) fail(POLY_EINVAL, "%s is negative", name);
  return Integer(*x);
}

// A caller's polynomial, whose arguments are named after a or b.
struct Given {
  static Given a(mpz_srcptr a, int64_t na, mpz_srcptr aden) {
    return {z::checked("a", a, "na", na), checked_denominator("aden", aden)};
  }
  static Given b(mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
    return {z::checked("b", b, "nb", nb), checked_denominator("bden", bden)};
  }

  View numerator;
  Integer denominator;
};

struct Rational {
  Rational(Integer top, Integer bottom)
      : numerator(std::move(top)), denominator(std::move(bottom)) {}
  Rational(const char* name, mpq_srcptr x) {
    check_pointer(name, x);
    if (mpz_sgn(mpq_denref(x)) <= 0)
      fail(mpz_sgn(mpq_denref(x)) == 0 ? POLY_EDIVZERO : POLY_EINVAL,
           "%s has a denominator that is not positive", name);
    numerator = Integer(*mpq_numref(x));
    denominator = Integer(*mpq_denref(x));
  }

  // In lowest terms.
  void move_to(mpq_ptr to) {
    numerator.move_to(mpq_numref(to));
    denominator.move_to(mpq_denref(to));
    mpq_canonicalize(to);
  }

  Integer numerator, denominator;
};

inline View as_integers(mpq_srcptr a, int64_t count) {
  return {reinterpret_cast<const Mpz*>(a), static_cast<size_t>(2 * count)};
}

// In halves, so that the multiples that meet are of like size.
inline Integer common_denominator(mpq_srcptr a, int64_t count) {
  if (count <= 1) return count == 1 ? Integer(*mpq_denref(a)) : Integer(1);
  Integer low = common_denominator(a, count / 2);
  const Integer high = common_denominator(a + count / 2, count - count / 2);
  z::check_interrupt_if_long(low, high);
  mpz_lcm(&low, &low, &high);
  return low;
}

// Writes the numerators over the least common denominator, and returns that.
inline Integer clear_denominators(mpz_ptr to, mpq_srcptr a, int64_t na) {
  Integer common = common_denominator(a, na);
  z::require_growth(as_integers(a, na), z::bits_of(common) / 2);
  for (int64_t i = 0; i < na; ++i) {
    z::check_interrupt_if_long(common);
    if (mpq_sgn(a + i) != 0) mpz_divexact(to + i, &common, mpq_denref(a + i));
    mpz_mul(to + i, to + i, mpq_numref(a + i));
  }
  return common;
}

// From numerators and denominators in turn, none of those 0.
inline void write_in_lowest_terms(mpq_ptr c, Integers pairs) {
  for (size_t i = 0; i < pairs.size(); i += 2) z::to_lowest_terms(&pairs[i], 1, pairs[i + 1]);
  pairs.move_to(reinterpret_cast<Mpz*>(c), std::ssize(pairs));
}

// As z::write_output, where fill returns the denominator.
template <class Fill>
void write_output(mpz_ptr c, int64_t length, mpz_ptr cden, std::initializer_list<View> inputs,
                  Fill fill) {
  check_pointer("cden", cden);
  if (length <= max_length && overlap<Mpz>(c, length, cden, 1))
    fail(POLY_EINVAL, "cden lies within c");
  Integer denominator;
  z::write_output(c, length, inputs, [&](mpz_ptr to) {
    denominator = fill(to);
    z::to_lowest_terms(to, length, denominator);
  });
  denominator.move_to(cden);
}

}  // namespace libpoly::q
