// The baby steps of Brent and Kung's composition.
//
// Problem. Find a(b), in a quotient of the polynomials where products are dear.
//
// Method. Cut a into blocks of k coefficients, so that a(b) is the sum of block_j(b) (b^k)^j. With
// a table of b^0, ..., b^(k - 1), the values of all blocks are one product of matrices. Horner's
// rule in the giant step b^k then joins them.
//
// Cost. For m coefficients in a and k near the square root of m: 2k products, and m sums of terms
// for each coefficient of the result, on the matrix kernel.
//
// Source. Brent and Kung, "Fast algorithms for manipulating formal power series" (1978).
#pragma once

#include <functional>

#include "level2/generic/ring.h"

namespace libpoly::composition {

using ring::Poly;
using ring::Ring;

class PowerTable {
 public:
  // Of `count` powers with `length` coefficients each. next(c, a) writes a b to c.
  PowerTable(const Ring& ring, int64_t count, int64_t length,
             const std::function<void(Poly c, Poly a)>& next);

  [[nodiscard]] int64_t count() const { return count_; }

  // b^i, up to the giant step i = count.
  Poly operator[](int64_t i) const { return {words() + i * pitch_, length_, ring_.width}; }

  // Calls take(j, block_j(b)) for the blocks of an a that is not empty, from the last to the first.
  void each_block(Poly a, const std::function<void(int64_t j, Poly value)>& take) const;

 private:
  [[nodiscard]] uint64_t* words() const { return reinterpret_cast<uint64_t*>(memory_.data()); }
  void combine(uint64_t* values, Poly blocks) const;

  const Ring& ring_;
  int64_t count_, length_, pitch_;
  Block memory_;
};

// The best size of table for so many compositions, each of this many coefficients.
int64_t baby_steps(int64_t coefficients, int64_t compositions = 1);

}  // namespace libpoly::composition
