// The core of the products that transform several variables: a truncated transform along the last,
// and a product of slabs at each of its points. The slabs hold no padding while they are
// transformed, and each product of them works within the cache.
#pragma once

#include "level2/zp/mul_nd/mul_nd.h"

namespace libpoly::zp {

struct Slabs {
  Shape inner;     // of one slab
  int64_t na, nb;  // how many
  int64_t terms;   // the most that add up to one coefficient
};

using SlabProduct = void (*)(const DenseProduct&, const Modulus&);

// Each slab product gets a prime with roots for `inner_points`.
void multiply_slabs(uint64_t* c, const uint64_t* a, const uint64_t* b, const Slabs& slabs,
                    const Modulus& modulus, SlabProduct slab_product, int64_t inner_points = 1);

// With Kronecker's product of slabs.
double slabs_cost(const Slabs& slabs, uint64_t n);

// The `terms` of a product of this shape.
int64_t most_terms(const Shape& shape);

}  // namespace libpoly::zp
