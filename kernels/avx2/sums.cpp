#include "kernels/avx2/simd.h"
#include "kernels/common/sum_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx2 {

constinit const SumKernels sums = SumSet<Simd>::table();

}  // namespace libpoly::avx2
