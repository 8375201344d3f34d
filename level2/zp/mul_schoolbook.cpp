// The schoolbook product, on the narrowest kernel that holds its sums.
#include <algorithm>

#include "level1/matrix_product.h"
#include "level2/window.h"
#include "level2/zp/mul.h"
#include "runtime/interrupt.h"
#include "runtime/scratch.h"

namespace libpoly::zp {
namespace {

// Adds up the products by pieces of b that the kernel takes.
void multiply_in_pieces(const Product& product, const Modulus& modulus) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const Schoolbook& kernel = schoolbook_for(kernels(), modulus.n, max_schoolbook_terms);
  const ScratchWords part(count);
  std::fill_n(c, count, 0);
  for (int64_t j = 0; j < nb; j += max_schoolbook_terms) {
    const int64_t terms = std::min(max_schoolbook_terms, nb - j);
    const int64_t from = std::max(first, j), to = std::min(first + count, j + na + terms - 1);
    if (from >= to) continue;
    check_interrupt();
    kernel.multiply({part.data(), from - j, to - from, a, na, b + j, terms}, modulus);
    kernels().vector->add(c + from - first, c + from - first, part.data(), to - from, modulus);
  }
}

}  // namespace

void schoolbook_multiply(const Product& product, const Modulus& modulus) {
  if (product.nb > max_schoolbook_terms) return multiply_in_pieces(product, modulus);
  const bool few = product.count * product.nb <= tuned(Threshold::scalar_terms);
  schoolbook_for(few ? generic::table : kernels(), modulus.n, product.nb)
      .multiply(product, modulus);
}

// An output's cost includes its share of the lanes that are wasted at both ends.
double schoolbook_cost(const Product& product, uint64_t n) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const double terms = Window{first, count, na, nb}.terms();
  const Schoolbook& kernel = schoolbook_for(kernels(), n, std::min(nb, max_schoolbook_terms));
  return terms * static_cast<double>(tuned(kernel.term_cost)) +
         (0.4 * static_cast<double>(count) + 0.6 * static_cast<double>(std::min(count, 2 * nb))) *
             static_cast<double>(tuned(kernel.output_cost));
}

}  // namespace libpoly::zp
