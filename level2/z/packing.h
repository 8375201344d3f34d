// A polynomial as its value at a power of two, with a slot of bits for each coefficient.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::z {

// The coefficients have fewer bits than a slot.
Integer packed(View a, int64_t slot_bits);

// A coefficient of at most 2^(slot_bits - 1) in size, on the limbs of `to`. It may reach that size
// only if the slots are not whole limbs.
Mpz unpacked(uint64_t* to, const Mpz& value, int64_t slot_bits, int64_t index);

}  // namespace libpoly::z
