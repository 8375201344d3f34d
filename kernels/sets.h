// What each kernel set defines, and what it lends to the sets above it.
#pragma once

#include "kernels/kernels.h"

namespace libpoly {

namespace generic {
extern const VectorKernels vector;
extern const SumKernels sums;
extern const NttKernels ntt62, ntt64;
}  // namespace generic

namespace neon {
extern const Kernels table;
extern const SumKernels sums;
}  // namespace neon

namespace avx2 {
extern const Kernels table;
extern const SumKernels sums;
}  // namespace avx2

namespace avx512 {
extern const Kernels table;
extern const SumKernels sums;
extern const Schoolbook tiny_sums, byte_sums, short_sums;
extern const NttKernels ntt28, ntt30, ntt62, ntt64;
}  // namespace avx512

namespace avx512ifma {
extern const Kernels table;
}

}  // namespace libpoly
