// Kronecker's substitution: the polynomials' values at a power of two, and one product of those.
#include "level2/z/mul.h"
#include "level2/z/toom.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// Slots do not overlap, so the positive and the negative coefficients each pack without carries.
Integer packed(View a, int64_t slot_bits) {
  const int64_t limbs = std::ssize(a) * slot_bits / 64 + 2;
  const ScratchWords memory(2 * limbs);
  std::fill_n(memory.data(), 2 * limbs, 0);
  for (int64_t i = 0; i < std::ssize(a); ++i) {
    uint64_t* const to = memory.data() + (a[i]._mp_size < 0 ? limbs : 0) + i * slot_bits / 64;
    for (int64_t k = 0; k < limbs_of(a[i]); ++k) {
      const uint128 shifted = uint128{a[i]._mp_d[k]} << (i * slot_bits % 64);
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
  for (int64_t k = 0; k < limbs; ++k) to[k] = bits_from(start + 64 * k);
  to[limbs - 1] = static_cast<int64_t>(to[limbs - 1] << spare) >> spare;
  if (index > 0) mpn_add_1(to, to, limbs, bits_from(start - 1) & 1);
  const bool negative = to[limbs - 1] >> 63 != 0;
  if (negative) mpn_neg(to, to, limbs);
  return view_of(to, limbs, negative != (value._mp_size < 0));
}

}  // namespace

void kronecker_multiply(const Writer& c, const Product& product, int ways) {
  const int64_t slot_bits = product.bits() + 1;
  const double bits =
      static_cast<double>(product.window.total() + 1) * static_cast<double>(slot_bits);
  require_gmp_room((ways == 1 ? 7 : 12) * bits, bits);
  const Integer x = packed(product.a, slot_bits),
                y = product.square ? Integer() : packed(product.b, slot_bits);
  const Integer value = toom_product(x, product.square ? x : y, ways);
  require_room(product.window.count, slot_bits);
  gmp_team(bits * 10).split(product.window.count, 1, [&](int64_t begin, int64_t end) {
    const ScratchWords slot(slot_bits / 64 + 1);
    for (int64_t i = begin; i < end; ++i)
      c.put(i, unpacked(slot.data(), value, slot_bits, product.window.first + i));
  });
}

double kronecker_cost(const Product& product, int ways) {
  const auto slot = static_cast<double>(product.bits() + 1) / 64;
  const auto na = static_cast<double>(product.window.na),
             nb = static_cast<double>(product.window.nb);
  return toom_cost(na * slot, nb * slot, ways) + (na + nb) * gmp_product_cost(slot, 8);
}

}  // namespace libpoly::z
