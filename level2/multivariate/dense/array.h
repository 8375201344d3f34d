// The dense form for several variables, as in the C interface: one flat array of coefficients, in
// which the first variable runs fastest. Its box lists the extent of each variable, which is a
// bound on the degree plus 1. Variables past the end of a box have extent 1.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::dense {

using z::Integer;
using z::Integers;
using z::Mpz;

using Box = std::span<const int64_t>;
using Extents = std::vector<int64_t>;

// The number of coefficients. Fails with POLY_ELIMIT if that is over the limit on lengths.
int64_t volume(Box box);

Extents product_box(Box a, Box b);

// Where the term at `index` in one box stands in another, which has room for it.
inline int64_t place_of(int64_t index, Box from, Box to) {
  int64_t place = 0;
  for (int64_t v = 0, stride = 1; index > 0; stride *= to[v++]) {
    if (from[v] == 1) continue;
    place += index % from[v] * stride;
    index /= from[v];
  }
  return place;
}

// The same for every index, where the boxes have as many variables.
std::vector<int64_t> places(Box from, Box to);

// Moves each of the arrays that follow one another in `a` to the larger box.
Integers padded(Integers a, Box from, Box to);

// Kronecker's substitution: views of a's coefficients at their places in another box, up to the
// last that is not 0. If that box holds a product, it is the product of the two images.
std::vector<Mpz> packed(z::View a, Box from, Box to);

// Fills the product's box, in a c that overlaps no operand.
void multiply(mpz_ptr c, z::View a, Box a_box, z::View b, Box b_box);

}  // namespace libpoly::dense
