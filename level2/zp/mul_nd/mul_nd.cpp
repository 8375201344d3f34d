#include "level2/zp/mul_nd/mul_nd.h"

#include <cmath>

#include "level2/generic/structure.h"

namespace libpoly::zp {
namespace {

// Whether the product in one variable would go term by term, in less than this time.
bool has_few_terms(const DenseProduct& product, double cost) {
  constexpr int64_t multiples = 6;
  const ring::Poly a{const_cast<uint64_t*>(product.a), size_of(product.shape.a), 1},
      b{const_cast<uint64_t*>(product.b), size_of(product.shape.b), 1};
  const auto most =
      std::lround(std::sqrt(cost / static_cast<double>(10 * tuned(Threshold::word_pass_cost))));
  return (a.length > 4 * multiples && ring::has_few_terms(a, multiples)) ||
         (b.length > 4 * multiples && ring::has_few_terms(b, multiples)) ||
         (ring::has_few_terms(a, std::min(most, a.length / 4)) &&
          ring::has_few_terms(b, std::min(most, b.length / 4)));
}

// Packing fewer than all variables wins where the operands hardly overlap in the others. An
// alternative is weighed only if the product takes much longer than that weighing.
void multiply_fastest(const DenseProduct& product, const Modulus& modulus) {
  const Shape& shape = product.shape;
  int packed = shape.variables();
  double best = row_pairs_cost(shape, modulus.n, packed);
  const auto setup = static_cast<double>(tuned(Threshold::transform_setup));
  if (best > 8 * setup && multiply_on_lattice(product, modulus)) return;
  if (best > 8 * setup && has_few_terms(product, best))
    return multiply_row_pairs(product, modulus, packed, POLY_ALG_AUTO);
  for (int fewer = packed - 1; fewer > 0 && best > 3 * setup; --fewer) {
    const double cost = row_pairs_cost(shape, modulus.n, fewer);
    if (cost > 2 * best) break;
    if (cost < best) {
      best = cost;
      packed = fewer;
    }
  }
  if (best > 24 * setup && contracted_cost(shape, modulus.n) < best)
    contracted_multiply(product, modulus);
  else if (packed == shape.variables()) kronecker_multiply(product, modulus);
  else multiply_row_pairs(product, modulus, packed, POLY_ALG_AUTO);
}

}  // namespace

void multiply_nd(const DenseProduct& product, const Modulus& modulus, poly_algorithm algorithm) {
  const int variables = product.shape.variables();
  const bool no_choice = variables == 1 || size_of(product.shape.c) <= 64;
  if (variables == 0 || (no_choice && algorithm == POLY_ALG_AUTO)) algorithm = POLY_ALG_KRONECKER;
  switch (algorithm) {
    case POLY_ALG_SCHOOLBOOK: return multiply_row_pairs(product, modulus, 1, algorithm);
    case POLY_ALG_KRONECKER: return kronecker_multiply(product, modulus);
    case POLY_ALG_DIRECT_TFT: return direct_tft_multiply(product, modulus);
    case POLY_ALG_CONTRACTION: return contracted_multiply(product, modulus);
    case POLY_ALG_BALANCED: return balanced_multiply(product, modulus);
    default: return multiply_fastest(product, modulus);
  }
}

}  // namespace libpoly::zp
