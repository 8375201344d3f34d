#include "level2/zp/mul_nd/mul_nd.h"

namespace libpoly::zp {
namespace {

// Packing fewer than all variables wins where the operands hardly overlap in the others. An
// alternative is weighed only if the product takes much longer than that weighing.
void multiply_fastest(const DenseProduct& product, const Modulus& modulus) {
  const Shape& shape = product.shape;
  int packed = shape.variables();
  double best = row_pairs_cost(shape, modulus.n, packed);
  const auto setup = static_cast<double>(tuned(Threshold::transform_setup));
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
