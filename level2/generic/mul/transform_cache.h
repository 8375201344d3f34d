// Problem. Division, the half-gcd and subproduct trees take sums such as a b + c d, where an
// operand recurs in several products and only some coefficients are wanted.
//
// Method. An operand is transformed when a product first needs that, and keeps its transform. A sum
// takes one inverse transform. Products are cyclic, modulo x^size - 1, so the terms past the size
// wrap round: that is harmless where they land on unwanted coefficients, and is corrected by a
// short product where they do not. Short operands are left to the ring's own product, so callers
// have one path for all lengths.
//
// Terms. A window is a run of consecutive coefficients of the sum. Its period is the least length
// of a cyclic product that leaves it intact. The size is the power of two that is used for that.
//
// Cost. One transform for each operand and one for each sum, in place of three for each product.
//
// Source. Bernstein, "Fast multiplication and its applications" (2008), calls these two savings FFT
// caching and FFT addition.
#pragma once

#include <optional>

#include "level2/generic/tuning.h"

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

  // The `usual` kind, unless the algorithm forbids transforms or the windows, of `count`
  // coefficients, are too short to repay their set-up.
  static Kind kind_for(const Ring& ring, poly_algorithm algorithm, int64_t count, Kind usual) {
    if (algorithm == POLY_ALG_SCHOOLBOOK) return plain;
    return count <= tuned(crossovers(ring).sharing_from) ? apart : usual;
  }

  // For windows of this period, in sums of up to `most_pairs` products, whose shorter operands have
  // up to `terms` coefficients.
  TransformCache(const Ring& ring, int64_t period, int64_t terms, Kind kind = cyclic,
                 int most_pairs = 1);

  // The size of the transforms, or 0 if there are none.
  [[nodiscard]] int64_t size() const { return size_; }

  // Transforms the factor now, into memory of its own, so that threads may share or free it.
  void make_lasting(Multiplicand& factor) const;

  // c = the sum's coefficients from `first` on.
  void window(Poly c, int64_t first, Pairs pairs) const;

  // c = the sum's first coefficients, where `later` is all the others. As these are known, they may
  // wrap round onto c and be subtracted. Coefficients under `needed` may be left unwritten.
  void low(Poly c, Poly later, Pairs pairs, int64_t needed = 0) const;

  // c = the coefficients from `first` on of the sum modulo x^size - 1, for a size that is not 0.
  void by_transforms(Poly c, int64_t first, Pairs pairs) const;

 private:
  [[nodiscard]] bool pays(int64_t first, int64_t count, Pairs pairs) const;
  void by_products(Poly c, int64_t first, Pairs pairs) const;
  void transform(std::byte* spectrum, Poly a) const;
  const std::byte* spectrum_of(const Multiplicand& factor) const;

  const Ring& ring_;
  poly_algorithm algorithm_;
  int most_pairs_;
  int64_t least_ = sharing_from(ring_);
  int64_t size_ = 0;
  std::unique_ptr<const Transforms> transforms_;
};

}  // namespace libpoly::ring
