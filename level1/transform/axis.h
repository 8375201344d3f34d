// Truncated transforms along one variable of an array of words. Each vector lane is a column.
#pragma once

#include "level1/crt/basis.h"
#include "level1/transform/fft.h"

namespace libpoly {

// The sizes of the variables before and after the one that is transformed.
struct Axis {
  int64_t inner, outer;
  Order order = Order::bit_reversed;  // of the values
};

// The log_size to give Basis and its helpers, for up to `length` points along an axis.
int axis_log_size(const NttKernels& ntt, int64_t length);

// From na coefficients modulo the basis's n, to ny >= na values modulo one of its primes. y is a,
// with ny = na, or does not overlap it.
void tft_axis(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, const Axis& axis,
              const Basis& basis, int prime);

// From n values for each prime, to coefficients modulo the basis's n. `a` may be one of the y.
void itft_axis(uint64_t* a, const uint64_t* const* y, int64_t n, const Axis& axis,
               const Basis& basis);

}  // namespace libpoly
