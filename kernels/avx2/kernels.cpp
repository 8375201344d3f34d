// The AVX2 set. Without a vector product of words, primes over 2^50 stay scalar.
#include "kernels/avx2/simd.h"
#include "kernels/common/vector_set.h"
#include "kernels/sets.h"

namespace libpoly::avx2 {

constinit const Kernels table =
    VectorSet<Simd>::table(KernelSet::avx2, &sums, schoolbooks,
                           {&ntt28, &ntt30, &ntt50, &generic::ntt62, &generic::ntt64});

}  // namespace libpoly::avx2
