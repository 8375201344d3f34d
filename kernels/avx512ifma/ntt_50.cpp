// Transforms modulo primes of up to 50 bits.
#include "generated/avx512ifma.h"
#include "kernels/avx512ifma/field_52.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512ifma {

constinit const NttKernels ntt50 =
    make_ntt<Field52<50>, Codelets50>(Threshold::level_50, Threshold::fixed_50);

}  // namespace libpoly::avx512ifma
