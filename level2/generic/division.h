// Division by blocks of the quotient. Each block is the top of the dividend times a short inverse
// of the divisor. Short blocks and schoolbook products make it the schoolbook division, in vectors;
// long ones make it Newton's, with two transforms that serve every block.
#pragma once

#include "level2/generic/transform_cache.h"

namespace libpoly::ring {

// g = 1/f, to g's length, by Newton's iteration. f has a constant term that is not 0.
void series_inverse(const Ring& ring, Poly g, Poly f, poly_algorithm algorithm = POLY_ALG_AUTO);

// q = a/f, to q's length.
void series_quotient(const Ring& ring, Poly q, Poly a, Poly f,
                     poly_algorithm algorithm = POLY_ALG_AUTO);

// Divisors have no leading zero, and are not 0.
class Divider {
 public:
  // The best for one quotient of this length, or for many if they are `repeated`.
  static int64_t block_for(const Ring& ring, int64_t degree, int64_t quotient_length,
                           poly_algorithm algorithm, bool repeated = false);

  // `inverse` is room for a block. It and b must outlive this.
  Divider(const Ring& ring, Poly b, Poly inverse, poly_algorithm algorithm);

  void make_lasting();

  // For a q of a's length less b's degree. The remainder replaces the start of a, if it is wanted.
  void divide(Poly q, Poly a, bool want_remainder = true) const;

 private:
  void update_lazily(Poly q, Poly a, bool want_remainder) const;
  void update_eagerly(Poly q, Poly a, bool want_remainder) const;

  const Ring& ring_;
  poly_algorithm algorithm_;  // of products
  Multiplicand b_, inverse_;
  TransformCache for_quotient_, for_remainder_;
};

// For one quotient, as Divider::divide.
void divide(const Ring& ring, Poly q, Poly a, Poly b, poly_algorithm algorithm = POLY_ALG_AUTO,
            bool want_remainder = true);

}  // namespace libpoly::ring
