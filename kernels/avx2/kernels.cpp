// The AVX2 set. Without a vector product of words, primes over 2^50 stay scalar.
#include "generated/avx2.h"
#include "kernels/avx2/simd.h"
#include "kernels/common/vector_set.h"

namespace libpoly::avx2 {

using Set = VectorSet<Simd, 1>;

constinit const Kernels table =
    Set::table(KernelSet::avx2, &sums, &Set::ntt28<Codelets28>, &Set::ntt30<Codelets30>,
               &Set::ntt50<Codelets50>, &generic::ntt62, &generic::ntt64);

}  // namespace libpoly::avx2
