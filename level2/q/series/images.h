// Series over the rationals from their images modulo word primes, so that each function is written
// only for Z/nZ, and no product meets a long number. The primes exceed every length. Those that
// divide the denominator of an argument are passed over.
#pragma once

#include "level2/multimodular/driver.h"
#include "level2/q/series/arithmetic.h"

namespace libpoly::q {

// Fills c from the images of the arguments; or returns false for a prime that will not do.
using Operation = std::function<bool(const zp::Ring&, ring::Poly c, ring::Poly a, ring::Poly b)>;

// What is proved of a result: a common denominator, and that no coefficient is over 2^size.
struct Bound {
  // Of the numerators over that denominator.
  [[nodiscard]] double bits() const { return std::max(0.0, z::log2_of(denominator) + size) + 1; }

  Integer denominator;
  double size;
};

Fraction from_images(const Operation& operation, const Fraction& a, const Fraction& b,
                     int64_t length, const Bound& bound);

// By rational reconstruction, for a result that may be far under its bound. It gives nothing unless
// `certify` accepts a candidate, which has all `length` terms, before the modulus has `most_bits`.
std::optional<Fraction> from_few_images(const Operation& operation, const Fraction& a,
                                        int64_t length, double most_bits,
                                        const std::function<bool(const Fraction&)>& certify);

}  // namespace libpoly::q
