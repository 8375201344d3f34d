// Transforms modulo primes of up to 50 bits, in doubles.
#include "generated/avx512.h"
#include "kernels/avx512/simd.h"
#include "kernels/common/field_float.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512 {

constinit const NttKernels ntt50 =
    make_ntt<FieldFloat<Simd>, Codelets50>(Threshold::level_50, Threshold::fixed_50);

}  // namespace libpoly::avx512
