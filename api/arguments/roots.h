// Argument checks for the exported functions on real roots.
#pragma once

#include "api/arguments/q.h"

namespace libpoly::roots {

// These two may be NULL.
inline void check_rational(const char* name, mpq_srcptr x) {
  if (x != nullptr && mpz_sgn(mpq_denref(x)) <= 0)
    fail(mpz_sgn(mpq_denref(x)) == 0 ? POLY_EDIVZERO : POLY_EINVAL,
         "%s has a denominator that is not positive", name);
}

inline void check_width(mpq_srcptr width) {
  if (width != nullptr && mpq_sgn(width) <= 0) fail(POLY_EINVAL, "width is not positive");
  check_rational("width", width);
}

inline void check_ends(mpq_ptr lo, mpq_ptr hi, int64_t room) {
  check_pointer("lo", lo, room);
  check_pointer("hi", hi, room);
  if (overlap<__mpq_struct>(lo, room, hi, room)) fail(POLY_EINVAL, "lo and hi overlap");
}

}  // namespace libpoly::roots
