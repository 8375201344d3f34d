// Schoolbook products modulo over 32 bits.
#include "kernels/common/schoolbook.h"

#include "kernels/avx512ifma/limbs_52.h"
#include "kernels/sets.h"

namespace libpoly::avx512ifma {

constinit const Schoolbook long_sums =
    make_schoolbook<WordMethod<Limbs52<1>>>(Threshold::term_long, Threshold::output_long);
constinit const Schoolbook full_sums =
    make_schoolbook<WordMethod<Limbs52<2>>>(Threshold::term_full, Threshold::output_full);

}  // namespace libpoly::avx512ifma
