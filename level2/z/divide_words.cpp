// Exact division modulo 2^128, which finds short quotients whatever the operands' sizes.
#include "level2/z/divide.h"
#include "level2/z/small.h"

namespace libpoly::z {
namespace {

POLY_INLINE uint128 low_words(const Mpz& x) {
  const uint128 size = uint128{mpz_getlimbn(&x, 1)} << 64 | mpz_getlimbn(&x, 0);
  return x._mp_size < 0 ? -size : size;
}

// An odd number is its own inverse modulo 8, and each step doubles the bits.
uint128 inverse_of_odd(uint128 x) {
  uint128 inverse = x;
  for (int bits = 3; bits < 128; bits *= 2) inverse *= 2 - x * inverse;
  return inverse;
}

}  // namespace

std::optional<FlatIntegers> guess_short_quotient(View a, View b, int64_t likely_bits) {
  const auto twos = static_cast<int64_t>(mpz_scan1(&b.back(), 0));
  const int64_t bits = std::min(likely_bits + 16, 126 - twos);
  if (bits <= likely_bits) return std::nullopt;
  const int64_t length = std::ssize(a) - std::ssize(b) + 1, terms = std::min(length, std::ssize(b));
  std::vector<uint128> words(length + terms);
  uint128 *const q = words.data(), *const divisor = q + length;  // both from the top
  for (int64_t j = 0; j < terms; ++j) divisor[j] = low_words(b.rbegin()[j]);
  const uint128 inverse = inverse_of_odd(divisor[0] >> twos);
  FlatIntegers quotient(length, 128);
  Pace pace;
  for (int64_t k = 0; k < length; ++k) {
    uint128 rest = low_words(a.rbegin()[k]);
    uint64_t crossed = 0;
#pragma GCC unroll 2
    for (int64_t j = std::min(k, terms - 1); j > 0; --j) {
      const auto x = static_cast<uint64_t>(q[k - j]), y = static_cast<uint64_t>(divisor[j]);
      rest -= uint128{x} * y;
      crossed +=
          x * static_cast<uint64_t>(divisor[j] >> 64) + static_cast<uint64_t>(q[k - j] >> 64) * y;
    }
    rest -= uint128{crossed} << 64;
    const int128 x = static_cast<int128>(rest * inverse) >> twos;
    const uint128 size = x < 0 ? -static_cast<uint128>(x) : x;
    if (size >> bits != 0) return std::nullopt;
    const uint64_t limbs[] = {static_cast<uint64_t>(size), static_cast<uint64_t>(size >> 64)};
    quotient.put(length - 1 - k, view_of(limbs, 2, x < 0));
    q[k] = x;
    pace.spend(terms);
  }
  return quotient;
}

}  // namespace libpoly::z
