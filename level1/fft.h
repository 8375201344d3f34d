// Transforms of words modulo a prime that has roots of the needed order. Values are in
// bit-reversed order, and an output may overlap its input.
#pragma once

#include <cstdint>

namespace libpoly {

// The first ny values of a, for 1 <= na <= ny.
void tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p);

// The n >= 1 coefficients that have the first n values y.
void itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p);

}  // namespace libpoly
