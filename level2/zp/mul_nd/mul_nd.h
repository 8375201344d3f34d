// Dense products in several variables, modulo a word.
#pragma once

#include "kernels/kernels.h"
#include "level1/substitution/dims.h"
#include "level1/substitution/substitution.h"
#include "libpoly/base.h"
#include "runtime/scratch.h"

namespace libpoly::zp {

// c overlaps neither operand.
struct DenseProduct {
  [[nodiscard]] bool square() const { return a == b && shape.a == shape.b; }

  uint64_t* c;
  const uint64_t* a;
  const uint64_t* b;
  const Shape& shape;
};

void multiply_nd(const DenseProduct& product, const Modulus& modulus,
                 poly_algorithm algorithm = POLY_ALG_AUTO);

// The first `packed` variables become one, by Kronecker's substitution; every row of a then meets
// every row of b, in a product by `algorithm`.
void multiply_row_pairs(const DenseProduct& product, const Modulus& modulus, int packed,
                        poly_algorithm algorithm);
double row_pairs_cost(const Shape& shape, uint64_t n, int packed);

void kronecker_multiply(const DenseProduct& product, const Modulus& modulus);

// These take at least one variable. The first declines unless the terms fit far smaller arrays.
bool multiply_on_lattice(const DenseProduct& product, const Modulus& modulus);
void direct_tft_multiply(const DenseProduct& product, const Modulus& modulus);
void contracted_multiply(const DenseProduct& product, const Modulus& modulus);
void balanced_multiply(const DenseProduct& product, const Modulus& modulus);
double contracted_cost(const Shape& shape, uint64_t n);
double balanced_cost(const Shape& shape, uint64_t n);

// An operand under a substitution. Unless `moves`, that must leave it as it is.
class Image {
 public:
  Image(const uint64_t* a, const Dims& dims, const Placement& placement, int64_t size, bool moves)
      : memory_(moves ? size : 0), words_(moves ? memory_.data() : a) {
    if (moves) scatter(memory_.data(), size, a, dims, placement);
  }

  [[nodiscard]] const uint64_t* data() const { return words_; }

 private:
  ScratchWords memory_;
  const uint64_t* words_;
};

}  // namespace libpoly::zp
