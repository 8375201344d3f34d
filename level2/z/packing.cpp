#include "level2/z/packing.h"

#include "runtime/scratch.h"

namespace libpoly::z {

// Slots do not overlap, so the positive and the negative coefficients each pack without carries.
Integer packed(View a, int64_t slot_bits) {
  const int64_t limbs = std::ssize(a) * slot_bits / 64 + 2;
  const TemporaryWords memory(2 * limbs);
  std::fill_n(memory.data(), 2 * limbs, 0);
  for (int64_t i = 0; i < std::ssize(a); ++i) {
    uint64_t* const to = memory.data() + (a[i]._mp_size < 0 ? limbs : 0) + i * slot_bits / 64;
    const auto shift = static_cast<unsigned>(i * slot_bits % 64);
    if (const int64_t size = limbs_of(a[i]); size > long_limbs) {
      const uint64_t below = *to;
      if (shift == 0) std::copy_n(a[i]._mp_d, size, to);
      else to[size] = mpn_lshift(to, a[i]._mp_d, size, shift);
      *to |= below;
      continue;
    }
    for (int64_t k = 0; k < limbs_of(a[i]); ++k) {
      const uint128 shifted = uint128{a[i]._mp_d[k]} << shift;
      to[k] |= static_cast<uint64_t>(shifted);
      to[k + 1] = static_cast<uint64_t>(shifted >> 64);
    }
  }
  const Mpz positive = view_of(memory.data(), limbs),
            negative = view_of(memory.data() + limbs, limbs);
  Integer value;
  mpz_sub(&value, &positive, &negative);
  return value;
}

// A slot is read as signed, and gets back the 1 that a negative rest below it has borrowed.
Mpz unpacked(uint64_t* to, const Mpz& value, int64_t slot_bits, int64_t index) {
  const auto bits_from = [&](int64_t bit) {
    const uint128 pair =
        uint128{mpz_getlimbn(&value, bit / 64 + 1)} << 64 | mpz_getlimbn(&value, bit / 64);
    return static_cast<uint64_t>(pair >> bit % 64);
  };
  const int64_t start = index * slot_bits, limbs = ceil_shift(slot_bits, 6),
                spare = 64 * limbs - slot_bits;
  const int64_t present = std::min(limbs, limbs_of(value) - start / 64),
                in_bulk = present > long_limbs ? present - 1 : 0;
  if (in_bulk > 0 && start % 64 == 0) std::copy_n(value._mp_d + start / 64, in_bulk, to);
  else if (in_bulk > 0) mpn_rshift(to, value._mp_d + start / 64, present, start % 64);
  for (int64_t k = in_bulk; k < limbs; ++k) to[k] = bits_from(start + 64 * k);
  to[limbs - 1] = static_cast<int64_t>(to[limbs - 1] << spare) >> spare;
  if (index > 0) mpn_add_1(to, to, limbs, bits_from(start - 1) & 1);
  const bool negative = to[limbs - 1] >> 63 != 0;
  if (negative) mpn_neg(to, to, limbs);
  return view_of(to, limbs, negative != (value._mp_size < 0));
}

}  // namespace libpoly::z
