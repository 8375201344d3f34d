// The NEON set. Without a vector product of words, primes over 2^50 stay scalar.
#include "generated/neon.h"
#include "kernels/common/vector_set.h"
#include "kernels/neon/simd.h"

namespace libpoly::neon {

using Set = VectorSet<Simd, 2>;

constinit const Kernels table =
    Set::table(KernelSet::neon, &sums, &Set::ntt28<Codelets28>, &Set::ntt30<Codelets30>,
               &Set::ntt50<Codelets50>, &generic::ntt62, &generic::ntt64);

}  // namespace libpoly::neon
