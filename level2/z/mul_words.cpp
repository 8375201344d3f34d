// Short products of coefficients that fit a word, where any set-up would take most of the time.
#include "level2/z/mul.h"

namespace libpoly::z {
namespace {

__extension__ using int128 = __int128;

constexpr int64_t most_length = 32;

// The bits of the longest, or 64 if that is over 63.
POLY_INLINE int read_words(int64_t* to, View a) {
  uint64_t all = 0;
  for (const Mpz& x : a) {
    const int64_t sign = x._mp_size;
    if (sign > 1 || sign < -1) return 64;
    const uint64_t magnitude = sign != 0 ? x._mp_d[0] : 0;
    all |= magnitude;
    *to++ = static_cast<int64_t>(magnitude * static_cast<uint64_t>(sign));
  }
  return 64 - std::countl_zero(all);
}

POLY_INLINE void put(Mpz& c, int64_t x) {
  *limbs_to_write(c, 1) = static_cast<uint64_t>(x < 0 ? -x : x);
  c._mp_size = (x > 0 ? 1 : 0) - (x < 0 ? 1 : 0);
}

POLY_INLINE void put(Mpz& c, int128 x) {
  const auto sign = static_cast<int>(x >> 127);
  const auto magnitude = static_cast<uint128>((x ^ sign) - sign);
  uint64_t* const limbs = limbs_to_write(c, 2);
  limbs[0] = static_cast<uint64_t>(magnitude);
  limbs[1] = static_cast<uint64_t>(magnitude >> 64);
  c._mp_size = (((magnitude != 0 ? 1 : 0) + (limbs[1] != 0 ? 1 : 0)) ^ sign) - sign;
}

// Two outputs at a time share their loads. `a` has a zero on either side.
template <class Sum>
POLY_INLINE void convolve_words(mpz_ptr c, const int64_t* a, int64_t na, const int64_t* b,
                                int64_t nb) {
  for (int64_t k = 0; k < na + nb - 1; k += 2) {
    Sum even = 0, odd = 0;
    for (int64_t j = std::max<int64_t>(0, k - na + 1); j < std::min(nb, k + 2); ++j) {
      even += Sum{a[k - j]} * b[j];
      odd += Sum{a[k + 1 - j]} * b[j];
    }
    put(c[k], even);
    if (k + 2 < na + nb) put(c[k + 1], odd);
  }
}

}  // namespace

bool multiply_words(mpz_ptr c, View a, View b) {
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  if (std::max(na, nb) > most_length || na * nb > tuned(Threshold::word_terms) || na * nb == 0)
    return false;
  int64_t x[most_length + 2], y[most_length];
  x[0] = x[na + 1] = 0;
  const int a_bits = read_words(x + 1, a), b_bits = a_bits < 64 ? read_words(y, b) : 64;
  const int bits = a_bits + b_bits + ceil_log2(std::min(na, nb));
  if (b_bits == 64 || bits > 127) return false;
  if (bits <= 63) convolve_words<int64_t>(c, x + 1, na, y, nb);
  else convolve_words<int128>(c, x + 1, na, y, nb);
  return true;
}

}  // namespace libpoly::z
