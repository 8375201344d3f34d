// Transforms modulo primes of up to 48 bits.
#include "generated/avx512ifma.h"
#include "kernels/avx512ifma/field_52.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512ifma {

constinit const NttKernels ntt48 =
    make_ntt<Field52<48>, Codelets48>(Threshold::level_48, Threshold::fixed_48);

}  // namespace libpoly::avx512ifma
