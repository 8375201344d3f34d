// Transforms modulo primes of over 50 bits.
#include "generated/avx512.h"
#include "kernels/avx512/simd.h"
#include "kernels/common/field_64.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512 {

constinit const NttKernels ntt62 =
    make_ntt<WordField<Field62<Simd>>, Codelets62>(Threshold::level_62, Threshold::fixed_62);
constinit const NttKernels ntt64 =
    make_ntt<WordField<Field64<Simd>>, Codelets64>(Threshold::level_64, Threshold::fixed_64);

}  // namespace libpoly::avx512
