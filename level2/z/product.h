// Products of slim polynomials over the integers: of two, of many, and wrapped round.
#pragma once

#include "level2/generic/mul/wrap.h"
#include "level2/z/slim.h"

namespace libpoly::z {

// With all na + nb - 1 coefficients, or none.
Slims product(Arena& arena, Slims a, Slims b);

// The factors lie one after another, and none is empty.
Slims product(Arena& arena, Slims factors, std::span<const int64_t> lengths);

// The product of all bottoms[i] x - tops[i]. Without bottoms, they are 1.
Slims from_roots(Arena& arena, Slims tops, Slims bottoms = {});

// The product of numbers.
Slim product_of_all(Arena& arena, Slims numbers);

// Fills `length` coefficients of a c that overlaps no input.
void multiply_wrapped(mpz_ptr c, int64_t length, View a, View b, ring::Wrap wrap);

}  // namespace libpoly::z
