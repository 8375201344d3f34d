// What a caller wants to know of the real roots.
#pragma once

#include <gmp.h>

namespace libpoly::roots {

// As the arguments of poly_z_real_roots_between: each may be null.
struct Request {
  mpq_srcptr from, to, width;
};

}  // namespace libpoly::roots
