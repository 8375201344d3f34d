// Transforms modulo primes of up to 50 bits, in doubles.
#include "generated/neon.h"
#include "kernels/common/field_float.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/neon/simd.h"
#include "kernels/sets.h"

namespace libpoly::neon {

constinit const NttKernels ntt50 =
    make_ntt<FieldFloat<Simd>, Codelets50>(Threshold::level_50, Threshold::fixed_50);

}  // namespace libpoly::neon
