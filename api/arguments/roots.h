// Argument checks for the exported functions on real roots.
#pragma once

#include <optional>

#include "api/arguments/q.h"
#include "level2/roots/dyadic.h"

namespace libpoly::roots {

// It may be NULL.
inline std::optional<Rational> checked_width(mpq_srcptr width) {
  if (width == nullptr) return {};
  if (mpq_sgn(width) <= 0) fail(POLY_EINVAL, "width is not positive");
  return q::checked_rational("width", width);
}

inline void check_ends(mpq_ptr lo, mpq_ptr hi, int64_t room) {
  check_pointer("lo", lo, room);
  check_pointer("hi", hi, room);
  if (overlap<__mpq_struct>(lo, room, hi, room)) fail(POLY_EINVAL, "lo and hi overlap");
}

}  // namespace libpoly::roots
