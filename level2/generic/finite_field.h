// What factoring needs of a finite field, beyond the arithmetic of its ring.
#pragma once

#include <random>

#include "level2/generic/ring.h"
#include "level2/z/integers.h"

namespace libpoly::ring {

// An element is `degree` residues modulo the characteristic p, its coordinates over the prime
// field. In the functions on arrays, c is a or does not overlap it. Immutable, so threads may share
// it.
class FiniteField {
 public:
  // The caller vouches that the ring is a field: the residues modulo a prime of any size, or a
  // tower of irreducible polynomials. The ring must outlive this.
  explicit FiniteField(const Ring& its_ring);

  // c[i] = a[i]^e, for e >= 0.
  void power(Poly c, Poly a, const z::Mpz& e) const;

  // c[i] = a[i]^(p^k). The automorphism has order `degree`, so k = -1 gives the p-th roots.
  void frobenius(Poly c, Poly a, int64_t k = 1) const;

  // Uniform and independent elements, which depend on the generator's state alone.
  void random(Poly c, std::mt19937_64& generator) const;

  const Ring& ring;
  const z::Integer characteristic;
  const int64_t degree;
  const z::Integer order;  // p^degree
};

}  // namespace libpoly::ring
