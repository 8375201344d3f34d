#include "kernels/avx512/simd.h"
#include "kernels/common/sum_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512 {

constinit const SumKernels sums = SumSet<Simd>::table();

}  // namespace libpoly::avx512
