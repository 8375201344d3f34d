// Rational reconstruction.
#pragma once

#include <optional>

#include "level2/q/rational.h"

namespace libpoly::q {

// Finds fractions from their residues. There is at most one with a numerator of size up to `top`
// and a denominator up to `bottom`, since twice their product is under the modulus.
class Reconstruction {
 public:
  Reconstruction(z::Integer modulus, z::Integer top, z::Integer bottom);

  // The bound on both that is the largest.
  static z::Integer balanced_bound(const z::Mpz& modulus);

  // In lowest terms, with a denominator that is a unit.
  bool find(z::Integer& numerator, z::Integer& denominator, const z::Mpz& residue);

 private:
  bool by_euclid(z::Integer& numerator, z::Integer& denominator, const z::Mpz& residue) const;

  z::Integer modulus_, top_, bottom_;
  z::Integer common_{1};  // a multiple of recent denominators, which the next is likely to divide
};

// The fractions with these residues, if they are so short that chance is an unlikely cause.
std::optional<Fraction> likely_fraction(View residues, const Integer& modulus);

}  // namespace libpoly::q
