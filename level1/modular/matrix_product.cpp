#include "level1/modular/matrix_product.h"

#include <algorithm>

#include "runtime/bits.h"
#include "runtime/scratch.h"

namespace libpoly {

const Schoolbook& schoolbook_for(const Kernels& set, uint64_t n, int64_t terms, bool for_matrices) {
  const int bits = 64 - std::countl_zero(n - 1);
  const Schoolbook* const* kernel = set.schoolbooks;
  while (bits > (*kernel)->operand_bits || 2 * bits + ceil_log2(terms) > (*kernel)->sum_bits ||
         ((*kernel)->least_terms != Threshold::count && terms < tuned((*kernel)->least_terms)) ||
         (for_matrices && (*kernel)->multiply_matrices == nullptr))
    ++kernel;
  return **kernel;
}

void multiply_matrices(const MatrixProduct& product, const Modulus& modulus) {
  MatrixProduct part = product;
  part.inner = std::min(product.inner, max_schoolbook_terms);
  const auto multiply = schoolbook_for(kernels(), modulus.n, part.inner, true).multiply_matrices;
  multiply(part, modulus);
  if (part.inner == product.inner) return;

  const ScratchWords terms(product.rows * product.columns);
  part.c = {terms.data(), product.columns};
  for (int64_t done = part.inner; done < product.inner; done += part.inner) {
    part.inner = std::min(part.inner, product.inner - done);
    part.a.words = product.a.words + done;
    part.b.words = product.b[done];
    multiply(part, modulus);
    for (int64_t row = 0; row < product.rows; ++row)
      kernels().vector->add(product.c[row], product.c[row], part.c[row], product.columns, modulus);
  }
}

double matrix_entry_cost(uint64_t n, int64_t inner) {
  const Schoolbook& kernel =
      schoolbook_for(kernels(), n, std::min(inner, max_schoolbook_terms), true);
  return static_cast<double>(inner * tuned(kernel.term_cost) + tuned(kernel.output_cost));
}

}  // namespace libpoly
