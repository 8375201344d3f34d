// Products modulo x^length - 1, which are cyclic, and modulo x^length + 1, which are negacyclic.
//
// If the length is a power of two, the modulus is a node of the tree in level1/transform/tree.h,
// and transforms of that many points give the product. Otherwise the whole product is folded.
#pragma once

#include "level2/generic/mul/transform_cache.h"
#include "level2/generic/mul/wrap.h"

namespace libpoly::ring {

// The length is that of c, which is not empty. The operands may have any length, and do not overlap
// c.
void multiply_wrapped(const Ring& ring, Poly c, Poly a, Poly b, Wrap wrap);

// The same for many products by one b, which it transforms once. Immutable, so threads may share
// it.
class WrappedMultiplier {
 public:
  WrappedMultiplier(const Ring& ring, int64_t its_length, Poly b, Wrap wrap);

  void multiply(Poly c, Poly a) const;

  const int64_t length;

 private:
  const Ring& ring_;
  Wrap wrap_;
  Block words_;
  Multiplicand b_;
  std::unique_ptr<const Transforms> transforms_;  // that wrap as the product does, or null
  Block spectrum_;                                // of b, by those
  std::optional<TransformCache> whole_;           // in their stead
};

}  // namespace libpoly::ring
