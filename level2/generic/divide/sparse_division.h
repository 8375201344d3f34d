// Division by a polynomial of few terms, such as a trinomial or x^n + 1.
//
// Method. The terms close to the leading one are the head, and the others lie at least a block
// lower. So a block of the quotient is a quotient by the head alone, which is mostly a single term.
// Its multiples by the other terms are then subtracted, in vectors. Elements of many words gain
// nothing from vectors, so their head is one term, and a block may be one coefficient: that makes
// this the recurrence of any short divisor.
//
// Cost. The quotient's length times the number of terms.
#pragma once

#include "level2/generic/divide/division.h"
#include "level2/generic/structure.h"

namespace libpoly::ring {

// Immutable, so threads may share it.
class SparseDivider {
 public:
  // Null unless it is the fastest way to a quotient of this length. b must outlive it.
  static std::unique_ptr<const SparseDivider> of(const Ring& ring, Poly b, int64_t quotient_length);

  SparseDivider(const Ring& ring, Poly b, Poly head, Terms lower);

  // As Divider::divide.
  void divide(Poly q, Poly a, bool want_remainder) const;

 private:
  const Ring& ring_;
  int64_t degree_, head_degree_, block_;
  Terms lower_;
  std::vector<uint64_t> inverse_;   // of the head
  std::optional<Divider> by_head_;  // unless that is one term
};

}  // namespace libpoly::ring
