// Transforms of words modulo a prime that has roots of the needed order. An output may overlap its
// input.
#pragma once

#include <cstdint>

namespace libpoly {

// Of the values. The natural order is for powers of two alone.
enum class Order { natural, bit_reversed };

// The first ny values of a, for 1 <= na <= ny.
void tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p,
         Order order = Order::bit_reversed);

// The n >= 1 coefficients that have the first n values y.
void itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p, Order order = Order::bit_reversed);

}  // namespace libpoly
