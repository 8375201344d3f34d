#include "kernels/modulus.h"

#include <bit>

namespace libpoly {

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

// For n = c 2^k + 1, 2 - n inverts n modulo 2^2k, so a Fourier prime with k >= 32 needs no
// Newton step.
Montgomery::Montgomery(uint64_t modulus)
    : n(modulus),
      inverse(2 - n),
      one(-n % n),
      one_squared_(static_cast<uint64_t>((static_cast<uint128>(one) << 64) % n)) {
  while (n * inverse != 1) inverse *= 2 - n * inverse;
}

uint64_t Montgomery::pow(uint64_t form, uint64_t exponent) const {
  uint64_t result = one;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) result = mul(result, form);
    form = mul(form, form);
  }
  return result;
}

}  // namespace libpoly
