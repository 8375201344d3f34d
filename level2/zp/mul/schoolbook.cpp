// The schoolbook product, on the narrowest kernel that holds its sums.
#include <algorithm>

#include "level1/modular/matrix_product.h"
#include "level2/generic/mul/window.h"
#include "level2/zp/mul/mul.h"
#include "runtime/bits.h"
#include "runtime/interrupt.h"
#include "runtime/scratch.h"

namespace libpoly::zp {
namespace {

// The terms that a kernel takes at a time: all that it can, or fewer if a narrower kernel holds
// their sums and saves more than its further outputs cost.
int64_t piece_length(uint64_t n, int64_t nb) {
  constexpr int64_t least = 64;
  const int64_t most = std::min(nb, max_schoolbook_terms);
  if (nb <= least) return nb;
  const Schoolbook& narrow = schoolbook_for(kernels(), n, least);
  const int spare_bits = narrow.sum_bits - 2 * (64 - std::countl_zero(n - 1));
  if (spare_bits >= ceil_log2(most)) return most;
  const Schoolbook& wide = schoolbook_for(kernels(), n, most);
  const int64_t pieces = ceil_shift(nb, spare_bits);
  return nb * tuned(narrow.term_cost) + pieces * tuned(narrow.output_cost) <
                 nb * tuned(wide.term_cost) + tuned(wide.output_cost)
             ? ceil_div(nb, pieces)
             : most;
}

void multiply_in_pieces(const Product& product, const Modulus& modulus, int64_t piece) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const Schoolbook& kernel = schoolbook_for(kernels(), modulus.n, piece);
  const ScratchWords part(count);
  std::fill_n(c, count, 0);
  for (int64_t j = 0; j < nb; j += piece) {
    const int64_t terms = std::min(piece, nb - j);
    const int64_t from = std::max(first, j), to = std::min(first + count, j + na + terms - 1);
    if (from >= to) continue;
    check_interrupt();
    kernel.multiply({part.data(), from - j, to - from, a, na, b + j, terms}, modulus);
    kernels().vector->add(c + from - first, c + from - first, part.data(), to - from, modulus);
  }
}

}  // namespace

bool scalars_beat_vectors(uint64_t n, int64_t terms) {
  const Schoolbook& kernel = schoolbook_for(kernels(), n, terms);
  const auto portable = [](Threshold which) { return threshold(KernelSet::generic, which); };
  return portable(Threshold::output_long) + terms * portable(Threshold::term_long) <=
         tuned(kernel.output_cost) + terms * tuned(kernel.term_cost);
}

void schoolbook_multiply(const Product& product, const Modulus& modulus) {
  if (product.nb <= std::min<int64_t>(scalar::few, product.na) && modulus.n >> 50 != 0 &&
      scalars_beat_vectors(modulus.n, product.nb))
    return scalar::multiply(product, modulus.n);
  if (const int64_t piece = piece_length(modulus.n, product.nb); piece < product.nb)
    return multiply_in_pieces(product, modulus, piece);
  schoolbook_for(kernels(), modulus.n, product.nb).multiply(product, modulus);
}

// The tuned cost of an output is that in a square product. About half of it is for the lanes that
// are wasted at the two ends, which a longer product has no more of.
double schoolbook_cost(const Product& product, uint64_t n) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const double terms = Window{first, count, na, nb}.terms();
  const int64_t piece = piece_length(n, nb);
  const Schoolbook& kernel = schoolbook_for(kernels(), n, piece);
  double outputs = static_cast<double>(count + std::min(count, 2 * nb)) / 2;
  if (piece < nb) outputs += terms / static_cast<double>(piece);
  return terms * static_cast<double>(tuned(kernel.term_cost)) +
         outputs * static_cast<double>(tuned(kernel.output_cost));
}

}  // namespace libpoly::zp
