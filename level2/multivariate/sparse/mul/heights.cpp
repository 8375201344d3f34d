#include "level2/multivariate/sparse/mul/heights.h"

#include "level2/multivariate/sparse/mul/exact.h"

namespace libpoly::sparse {
namespace {

// Sets the bits of the longest, and returns the logarithm of the root of the sum of the squares.
double measure(int64_t& bits, const Ring& ring, const SparseOperand& f) {
  double squares = 0;
  uint128 all = 0;
  for (const uint64_t* term : f.terms) {
    if (!ring.on_words() && Whole::is_long(term)) {
      bits = std::max(bits, z::bits_of(Whole(term)));
      continue;
    }
    const int128 x = signed_value(ring, term);
    const double near = x == static_cast<int64_t>(x) ? static_cast<double>(static_cast<int64_t>(x))
                                                     : static_cast<double>(x);
    all |= x < 0 ? -x - (ring.on_words() ? 1 : 0) : x;
    squares += near * near;
  }
  if (bits > 0) return static_cast<double>(bits) + std::log2(f.size()) / 2;
  for (bits = 1; all >> bits != 0;) ++bits;
  return std::log2(squares) / 2;
}

}  // namespace

// By Cauchy's inequality, a sum is at most the product of the factors' Euclidean norms, since each
// term meets it at most once. The doubles err by far less than the hundredth of a bit that is
// added.
Heights::Heights(const Problem& problem) {
  if (problem.ring.exact())
    sum_bits =
        measure(a_bits, problem.ring, problem.a) + measure(b_bits, problem.ring, problem.b) + 0.01;
}

}  // namespace libpoly::sparse
