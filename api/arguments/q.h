// Argument checks and outputs, for exported functions on polynomials over the rationals.
#pragma once

#include "api/arguments/z.h"
#include "level2/q/rational.h"

namespace libpoly::q {

inline Integer checked_denominator(const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  check_denominator(name, *x);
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

inline Rational checked_rational(const char* name, mpq_srcptr x) {
  check_pointer(name, x);
  return {name, x};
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
