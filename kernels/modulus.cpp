#include "kernels/modulus.h"

#include <algorithm>
#include <bit>

namespace libpoly {
namespace {

// Kaliski's binary algorithm. With s the sign, it keeps a u + b v = n, x v = s 2^twos a and
// x u = -s 2^twos b modulo n; so u and v stay within n. Montgomery's steps then remove the twos.
uint64_t inverse_mod_odd(uint64_t x, uint64_t n) {
  int twos = std::countr_zero(x);
  uint64_t a = x >> twos, b = n, u = 0, v = 1, negative = 0;
  while (a != b) {
    const uint64_t swap = -static_cast<uint64_t>(a < b), difference = a - b;
    const int shift = std::countr_zero(difference);
    const uint64_t kept = u ^ ((u ^ v) & swap);
    b = std::min(a, b);
    a = ((difference ^ swap) - swap) >> shift;
    v += u;
    u = kept << shift;
    negative ^= swap;
    twos += shift;
  }
  if (a != 1) return 0;
  uint64_t inverse = negative != 0 ? n - v : v;
  const uint64_t n_inverse = inverse_mod_word(n);
  for (; twos > 0; twos -= 64) {
    const uint128 shifted = uint128{inverse} << (64 - std::min(twos, 64));
    inverse = sub_mod(static_cast<uint64_t>(shifted >> 64),
                      mul_high(static_cast<uint64_t>(shifted) * n_inverse, n), n);
  }
  return inverse;
}

}  // namespace

Modulus::Modulus(uint64_t modulus)
    : n(modulus), reciprocal(1 / static_cast<double>(n)), shift_(std::countl_zero(n)) {
  const uint64_t d = n << shift_;
  inverse_ = static_cast<uint64_t>((static_cast<uint128>(~d) << 64 | ~uint64_t{0}) / d);
  digit_weights[0] = weight(1);
  digit_weights[1] = weight(1, digit_bits);
  digit_weights[2] = weight(digit_weights[1].residue, digit_bits);
}

// Read as signed, the quotient is that of the centred residue. Cutting it short loses 2^-64, and
// rounding a number under 1/2 to a double loses 2^-55.
Weight Modulus::weight(uint64_t residue, int shift) const {
  if (shift != 0) residue = mul(residue, uint64_t{1} << shift);
  const uint64_t quotient = divide(static_cast<uint128>(residue << shift_) << 64).quotient;
  const auto fraction = static_cast<int64_t>(quotient);
  return {residue, quotient, fraction < 0 ? residue - n : residue,
          static_cast<double>(fraction) * 0x1p-64};
}

// For an even n the roles are exchanged: if n y = 1 + x k, then -k inverts x.
uint64_t Modulus::inverse(uint64_t x) const {
  if (x <= 1) return x;
  if (n % 2 == 1) return inverse_mod_odd(x, n);
  const uint64_t y = x % 2 == 0 || n % x == 0 ? 0 : inverse_mod_odd(n % x, x);
  return y == 0 ? 0 : n - (n * y - 1) * inverse_mod_word(x);
}

Montgomery::Montgomery(uint64_t modulus)
    : n(modulus),
      inverse(inverse_mod_word(n)),
      one(-n % n),
      one_squared_(static_cast<uint64_t>((static_cast<uint128>(one) << 64) % n)) {}

uint64_t Montgomery::pow(uint64_t form, uint64_t exponent) const {
  uint64_t result = one;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) result = mul(result, form);
    form = mul(form, form);
  }
  return result;
}

}  // namespace libpoly
