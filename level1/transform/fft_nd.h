// Transforms in several variables, modulo a prime that has the roots for each. An output is its
// input, with the same dims, or does not overlap it.
#pragma once

#include "level1/substitution/dims.h"
#include "level1/transform/fft.h"

namespace libpoly {

// The natural order is for powers of two alone.
void tft_nd(uint64_t* y, const Dims& ydims, const uint64_t* a, const Dims& adims, uint64_t p,
            Order order = Order::bit_reversed);
void itft_nd(uint64_t* a, const uint64_t* y, const Dims& dims, uint64_t p,
             Order order = Order::bit_reversed);

}  // namespace libpoly
