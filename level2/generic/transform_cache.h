// Sums of products whose operands recur. Each operand is transformed when a product first needs
// that, and short ones are left to the ring's own product, so callers have one path for all sizes.
#pragma once

#include <optional>

#include "level2/generic/ring.h"

namespace libpoly::ring {

// An operand, for use with one TransformCache.
class Multiplicand {
 public:
  explicit Multiplicand(Poly its_poly) : poly(its_poly) {}

  const Poly poly;

 private:
  friend class TransformCache;
  mutable const std::byte* spectrum_ = nullptr;
  mutable std::optional<Scratch> borrowed_;
  Block owned_;
};

struct Pair {
  const Multiplicand &a, &b;
};

// One or two.
using Pairs = std::initializer_list<Pair>;

// Immutable, so threads may share it. No output overlaps an operand.
class TransformCache {
 public:
  enum Kind {
    cyclic,  // products may wrap round, outside their windows
    whole,   // none is longer than the period, so transforms are truncated to it
    apart,   // no transforms are shared: each product is the ring's own
    plain    // schoolbook products only
  };

  // For windows that a cyclic product of this length has, and a shorter operand of up to `terms`.
  // The transforms hold a sum of up to `most_pairs` such products.
  TransformCache(const Ring& ring, int64_t period, int64_t terms, Kind kind = cyclic,
                 int most_pairs = 1);

  // That of the transforms, or 0 if there are none.
  [[nodiscard]] int64_t size() const { return size_; }

  // Transforms it now, to memory of its own, so that threads may share it and any may free it.
  void make_lasting(Multiplicand& factor) const;

  // c = the sum's coefficients from `first` on.
  void window(Poly c, int64_t first, Pairs pairs) const;

  // c = its first coefficients, given all the later ones up to its degree. Those under `needed`
  // may be left out.
  void low(Poly c, Poly later, Pairs pairs, int64_t needed = 0) const;

  // Whether transforms are the faster way to such a window.
  [[nodiscard]] bool pays(int64_t first, int64_t count, Pairs pairs) const;

  // c = the coefficients from `first` on of the sum modulo x^size - 1, for a size that is not 0.
  void by_transforms(Poly c, int64_t first, Pairs pairs) const;

 private:
  void by_products(Poly c, int64_t first, Pairs pairs) const;
  void transform(std::byte* spectrum, Poly a) const;
  const std::byte* spectrum_of(const Multiplicand& factor) const;

  const Ring& ring_;
  poly_algorithm algorithm_;
  int most_pairs_;
  int64_t least_ = tuned(ring_.crossovers.sharing_from);
  int64_t size_ = 0;
  std::unique_ptr<const Transforms> transforms_;
};

}  // namespace libpoly::ring
