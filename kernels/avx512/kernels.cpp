// The AVX-512 set.
#include "generated/avx512.h"
#include "kernels/avx512/simd.h"
#include "kernels/common/field_64.h"
#include "kernels/common/vector_set.h"

namespace libpoly::avx512 {

using Set = VectorSet<Simd, 2>;

constinit const Schoolbook tiny_sums = Set::tiny_sums, byte_sums = Set::byte_sums,
                           short_sums = Set::short_sums;
constinit const NttKernels ntt28 = Set::ntt28<Codelets28>, ntt30 = Set::ntt30<Codelets30>;
constinit const NttKernels ntt62 =
    make_ntt<WordField<Field62<Simd>>, Codelets62>(Threshold::level_62, Threshold::fixed_62);
constinit const NttKernels ntt64 =
    make_ntt<WordField<Field64<Simd>>, Codelets64>(Threshold::level_64, Threshold::fixed_64);

constinit const Kernels table =
    Set::table(KernelSet::avx512, &sums, &ntt28, &ntt30, &Set::ntt50<Codelets50>, &ntt62, &ntt64);

}  // namespace libpoly::avx512
