// What each kernel set defines, and what it lends to the sets above it.
#pragma once

#include "kernels/kernels.h"

namespace libpoly {

struct SchoolbookKernels {
  Schoolbook tiny_sums, byte_sums, short_sums, split_sums, long_sums, full_sums;
};

namespace generic {
extern const VectorKernels vector;
extern const SumKernels sums;
extern const NttKernels ntt62, ntt64;
}  // namespace generic

namespace neon {
extern const Kernels table;
extern const SumKernels sums;
extern const SchoolbookKernels schoolbooks;
extern const NttKernels ntt28, ntt30, ntt50;
}  // namespace neon

namespace avx2 {
extern const Kernels table;
extern const SumKernels sums;
extern const SchoolbookKernels schoolbooks;
extern const NttKernels ntt28, ntt30, ntt50;
}  // namespace avx2

namespace avx512 {
extern const Kernels table;
extern const SumKernels sums;
extern const SchoolbookKernels schoolbooks;
extern const NttKernels ntt28, ntt30, ntt50, ntt62, ntt64;
}  // namespace avx512

namespace avx512ifma {
extern const Kernels table;
extern const Schoolbook long_sums, full_sums;
extern const NttKernels ntt48, ntt50;
}  // namespace avx512ifma

}  // namespace libpoly
