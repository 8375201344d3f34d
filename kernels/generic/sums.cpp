#include "kernels/common/sum_kernels.h"
#include "kernels/generic/simd.h"
#include "kernels/sets.h"

namespace libpoly::generic {

constinit const SumKernels sums = SumSet<Simd>::table();

}  // namespace libpoly::generic
