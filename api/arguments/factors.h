// Argument checks that products, powers and decompositions share over all rings.
#pragma once

#include "api/entry.h"
#include "level2/generic/mul/power.h"

namespace libpoly {

// A caller's list of lengths, checked.
struct GivenLengths {
  GivenLengths(const int64_t* lengths, int64_t count) {
    check_length("count", count);
    check_pointer("lengths", lengths, count);
    each = {lengths, static_cast<size_t>(count)};
    for (int64_t i = 0; i < count; ++i) {
      if (lengths[i] < 0)
        fail(POLY_EINVAL, "lengths[%" PRId64 "] is negative: %" PRId64, i, lengths[i]);
      if (lengths[i] > max_length - total)
        fail(POLY_ELIMIT, "the lengths add up to over the limit of 2^38");
      total += lengths[i];
    }
    of_product = std::ranges::count(each, 0) > 0 ? 0 : total - count + 1;
  }

  std::span<const int64_t> each;
  int64_t total = 0, of_product;
};

// The outputs that tell how a polynomial of this degree is decomposed.
inline void check_decomposition(const int64_t* lengths, const int64_t* multiplicities,
                                const int64_t* count, int64_t degree) {
  check_pointer("lengths", lengths, degree);
  check_pointer("multiplicities", multiplicities, degree);
  check_pointer("count", count);
  if (lengths == multiplicities && lengths != nullptr)
    fail(POLY_EINVAL, "lengths and multiplicities overlap");
}

inline ring::Exponent checked_exponent(const uint64_t* e, int64_t elimbs) {
  check_length("elimbs", elimbs);
  check_pointer("e", e, elimbs);
  return ring::Exponent({e, static_cast<size_t>(elimbs)});
}

// The length of a^e.
inline int64_t power_length(int64_t na, int64_t e) {
  if (e < 0) fail(POLY_EINVAL, "e is negative: %" PRId64, e);
  if (na == 0) return e == 0 ? 1 : 0;
  if (na > 1 && e > max_length / (na - 1))
    fail(POLY_ELIMIT, "e is %" PRId64 ", which gives a length over the limit of 2^38", e);
  return e * (na - 1) + 1;
}

// The length of a product modulo x^nc - 1 or x^nc + 1.
inline void check_period(int64_t nc) {
  check_length("nc", nc);
  if (nc == 0) fail(POLY_EINVAL, "nc is 0, but the modulus needs a degree");
}

}  // namespace libpoly
