// The NEON set. Without a vector product of words, primes over 2^50 stay scalar.
#include "kernels/common/vector_set.h"
#include "kernels/neon/simd.h"
#include "kernels/sets.h"

namespace libpoly::neon {

constinit const Kernels table =
    VectorSet<Simd>::table(KernelSet::neon, &sums, schoolbooks,
                           {&ntt28, &ntt30, &ntt50, &generic::ntt62, &generic::ntt64});

}  // namespace libpoly::neon
