// The AVX-512 set.
#include "generated/avx512.h"
#include "kernels/avx512/simd.h"
#include "kernels/common/field_64.h"
#include "kernels/common/vector_set.h"

namespace libpoly::avx512 {

using Set = VectorSet<Simd, 2>;

constinit const Schoolbook tiny_sums = Set::tiny_sums, byte_sums = Set::byte_sums,
                           short_sums = Set::short_sums;
constinit const Field field28 = Set::field28<Codelets28>, field30 = Set::field30<Codelets30>;
constinit const Field field62 =
    make_field<WordField<Field62<Simd>>, Codelets62>(Threshold::level_62, Threshold::fixed_62);
constinit const Field field64 =
    make_field<WordField<Field64<Simd>>, Codelets64>(Threshold::level_64, Threshold::fixed_64);

constinit const Kernels table = Set::table(KernelSet::avx512, &sums, &field28, &field30,
                                           &Set::field50<Codelets50>, &field62, &field64);

}  // namespace libpoly::avx512
