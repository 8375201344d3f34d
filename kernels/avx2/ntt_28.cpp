// Transforms modulo primes of up to 28 bits.
#include "generated/avx2.h"
#include "kernels/avx2/simd.h"
#include "kernels/common/field_32.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx2 {

constinit const NttKernels ntt28 =
    make_ntt<Field32<Simd, 28>, Codelets28>(Threshold::level_28, Threshold::fixed_28);

}  // namespace libpoly::avx2
