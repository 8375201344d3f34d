// Argument checks and outputs, for exported functions on polynomials over the rationals.
#pragma once

#include <array>

#include "api/arguments/z.h"
#include "level2/q/slim.h"

namespace libpoly::q {

inline Integer checked_denominator(const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  check_denominator(name, *x);
  return Integer(*x);
}

// A copy, which no output can change.
inline Slim checked_denominator(Arena& arena, const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  check_denominator(name, *x);
  return arena.own(Slim(*x));
}

// A caller's polynomial, whose arguments are named after a or b.
struct Given {
  static Given a(Arena& arena, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
    return {z::checked("a", a, "na", na), checked_denominator(arena, "aden", aden)};
  }
  static Given b(Arena& arena, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
    return {z::checked("b", b, "nb", nb), checked_denominator(arena, "bden", bden)};
  }

  View numerator;
  Slim denominator;
};

// A copy of a caller's number.
struct GivenRational {
  GivenRational(Arena& arena, const char* name, mpq_srcptr x) {
    check_pointer(name, x);
    check_rational(name, x);
    top = arena.own(Slim(*mpq_numref(x)));
    bottom = arena.own(Slim(*mpq_denref(x)));
  }

  Slim top, bottom;
};

// In lowest terms.
inline void write_result(Arena& arena, mpq_ptr c, Slim top, Slim bottom) {
  cancel(arena, top, bottom);
  std::array both{arena.own(top), arena.own(bottom)};
  z::require_room(both);
  z::write(mpq_numref(c), both);
}

inline Rational checked_rational(const char* name, mpq_srcptr x) {
  check_pointer(name, x);
  return {name, x};
}

// From numerators and denominators in turn, none of those 0.
inline void write_in_lowest_terms(mpq_ptr c, Integers pairs) {
  for (size_t i = 0; i < pairs.size(); i += 2) z::to_lowest_terms(&pairs[i], 1, pairs[i + 1]);
  pairs.move_to(reinterpret_cast<Mpz*>(c), std::ssize(pairs));
}

inline void check_output_denominator(mpz_srcptr c, int64_t length, mpz_srcptr cden) {
  check_pointer("cden", cden);
  if (length <= max_length && overlap<Mpz>(c, length, cden, 1))
    fail(POLY_EINVAL, "cden lies within c");
}

// As z::write_output, where fill writes numerators in lowest terms and returns the denominator.
template <class Fill>
void write_reduced(mpz_ptr c, int64_t length, mpz_ptr cden, std::initializer_list<View> inputs,
                   Fill fill) {
  check_output_denominator(c, length, cden);
  Slim denominator;
  z::write_output(c, length, inputs, [&](mpz_ptr to) {
    denominator = fill(to);
    z::require_room({&denominator, 1});
  });
  z::write(*cden, denominator);
}

// The same, for any terms.
template <class Fill>
void write_output(Arena& arena, mpz_ptr c, int64_t length, mpz_ptr cden,
                  std::initializer_list<View> inputs, Fill fill) {
  write_reduced(c, length, cden, inputs,
                [&](mpz_ptr to) { return z::to_lowest_terms(arena, to, length, fill(to)); });
}

}  // namespace libpoly::q
