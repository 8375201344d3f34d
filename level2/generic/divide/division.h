// Problem. Find q and r with a = q b + r and deg r < deg b, where b's leading coefficient is a
// unit.
//
// Method. The quotient is found from the top, a block of k coefficients at a time. A block is the
// top k coefficients of what is left of a, times the inverse floor(x^(k + deg b - 1) / b), which is
// computed once. The block times b is then subtracted. Short blocks make this the schoolbook
// division, in vectors. Blocks about as long as b make it Newton's, where the transforms of b and
// of the inverse serve every block.
//
// Terms. An eager update subtracts each block's product at once. A lazy one waits until a part of a
// is needed, and then subtracts the terms of all earlier blocks from it.
//
// Cost. For a quotient of length m and a divisor of degree d, m d terms in short blocks, and
// O((1 + m/d) M(d)) in long ones, where M(d) is the cost of a product of length d.
//
// Source. Von zur Gathen and Gerhard, "Modern Computer Algebra", section 9.1.
#pragma once

#include "level2/generic/mul/transform_cache.h"

namespace libpoly::ring {

class SparseDivider;

// Divides by one b, any number of times. Divisors have no leading zero, and are not 0.
class Divider {
 public:
  // The best length of a block for one quotient of this length, or for many if they are `repeated`.
  static int64_t block_for(const Ring& ring, int64_t degree, int64_t quotient_length,
                           poly_algorithm algorithm, bool repeated = false);

  // `inverse` is room for a block. It and b must outlive this.
  Divider(const Ring& ring, Poly b, Poly inverse, poly_algorithm algorithm);

  // Transforms b and the inverse now, or lists b's few terms, after which threads may share this.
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
  bool automatic_;
  std::shared_ptr<const SparseDivider> sparse_;  // or null
};

// For one quotient, as Divider::divide. By default, it heeds the structure of a and b.
void divide(const Ring& ring, Poly q, Poly a, Poly b, poly_algorithm algorithm = POLY_ALG_AUTO,
            bool want_remainder = true);

}  // namespace libpoly::ring
