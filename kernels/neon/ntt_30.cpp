// Transforms modulo primes of up to 30 bits.
#include "generated/neon.h"
#include "kernels/common/field_32.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/neon/simd.h"
#include "kernels/sets.h"

namespace libpoly::neon {

constinit const NttKernels ntt30 =
    make_ntt<Field32<Simd, 30>, Codelets30>(Threshold::level_30, Threshold::fixed_30);

}  // namespace libpoly::neon
