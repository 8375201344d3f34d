// Substitutions of powers for variables, which only move coefficients. Kronecker's, contraction,
// extension and reordering are each a Placement, and any mixture of them takes one pass.
#pragma once

#include "kernels/modulus.h"
#include "level1/substitution/dims.h"

namespace libpoly {

// Exponent e of one variable becomes e mod block of itself, and e / block of a new one.
struct Extension {
  int variable = -1;  // or none
  int64_t block = 0;
  int64_t stride = 0;                   // of the new variable
  int64_t low_room = 0, high_room = 0;  // the image's extents in the two
};

// Where the coefficients of a polynomial stand in its image.
struct Placement {
  // Gives the next variables strides of `unit` times the bounds of those among them before. Returns
  // the length that a polynomial of these dims then takes, in units.
  int64_t add_packed(const Dims& dims, const Dims& bounds, int64_t unit);

  // Gives the next variables the strides of a dense array. Returns its size, in units.
  int64_t add_dense(const Dims& dims, int64_t unit) { return add_packed(dims, dims, unit); }

  Dims strides;
  Extension extension;
};

// Kronecker's length: add_packed without the strides.
int64_t packed_length(const Dims& dims, const Dims& bounds, int from, int to);

// Writes the image of a, and zeros in the rest of its `size` words.
void scatter(uint64_t* image, int64_t size, const uint64_t* a, const Dims& dims,
             const Placement& placement);

// The inverse. Terms that an extension's inverse sends to one place are added.
void collect(uint64_t* a, const Dims& dims, const uint64_t* image, const Placement& placement,
             const Modulus& modulus);

}  // namespace libpoly
