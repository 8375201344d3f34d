// Integers of one or two words, from and to GMP's.
#pragma once

#include "level2/z/tiles.h"

namespace libpoly::z {

__extension__ using int128 = __int128;

// Of one under 2^127 in size.
POLY_INLINE int128 small_value(const Mpz& x) {
  const auto size = static_cast<int128>(uint128{mpz_getlimbn(&x, 1)} << 64 | mpz_getlimbn(&x, 0));
  return x._mp_size < 0 ? -size : size;
}

POLY_INLINE void put(Mpz& c, int64_t x) {
  const int64_t sign = x >> 63 | (x != 0 ? 1 : 0);
  *limbs_to_write(c, 1) = x * sign;
  c._mp_size = static_cast<int>(sign);
}

POLY_INLINE void put(Mpz& c, int128 x) {
  const auto sign = static_cast<int>(x >> 127);
  const auto magnitude = static_cast<uint128>((x ^ sign) - sign);
  uint64_t* const limbs = limbs_to_write(c, 2);
  limbs[0] = static_cast<uint64_t>(magnitude);
  limbs[1] = static_cast<uint64_t>(magnitude >> 64);
  c._mp_size = (((magnitude != 0 ? 1 : 0) + (limbs[1] != 0 ? 1 : 0)) ^ sign) - sign;
}

}  // namespace libpoly::z
