#include "kernels/common/sum_kernels.h"
#include "kernels/neon/simd.h"
#include "kernels/sets.h"

namespace libpoly::neon {

constinit const SumKernels sums = SumSet<Simd>::table();

}  // namespace libpoly::neon
