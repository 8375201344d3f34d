// Polynomials with the structure that mathematics gives them.
#pragma once

#include "tests/support/long_moduli.h"

// Of at most this length, and not 0: x^k times one in x^stride, which is dense, or has few terms
// that lie apart or in clumps. Its coefficients are often 1, -1 or small.
inline Numbers structured(Random& random, const LongRing& ring, int64_t length,
                          int64_t stride = 1) {
  const int64_t valuation = random.below(3) == 0 ? random.between(0, length - 1) : 0,
                places = (length - 1 - valuation) / stride + 1;
  Numbers a(length);
  const auto set = [&](int64_t place) {
    const Numbers choices = {1, ring.n - 1, 7 % ring.n, ring.n - 500 % ring.n,
                             ring.residues(random, 1)[0]};
    a[valuation + std::min(place, places - 1) * stride] = random.pick(choices) % ring.n;
  };
  const int64_t clump = random.below(3) == 0 ? random.length(20) : 1;
  if (random.below(4) == 0)
    for (int64_t place = 0; place < places; ++place) set(place);
  for (int64_t terms = random.length(random.below(2) == 0 ? 3 : 40); terms > 0; --terms) {
    const int64_t start = random.below(4) == 0 ? 0 : random.between(0, places - 1);
    for (int64_t i = 0; i < clump; ++i) set(start + i);
  }
  mpz_class& lead = a[valuation + (places - 1) * stride];
  if (lead == 0 || random.below(2) == 0) lead = 1;
  return a;
}

inline int64_t any_stride(Random& random) { return random.pick(std::array{1, 1, 1, 2, 3, 17}); }
