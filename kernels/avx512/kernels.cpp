// The AVX-512 set.
#include "kernels/avx512/simd.h"
#include "kernels/common/vector_set.h"
#include "kernels/sets.h"

namespace libpoly::avx512 {

constinit const Kernels table = VectorSet<Simd>::table(KernelSet::avx512, &sums, schoolbooks,
                                                       {&ntt28, &ntt30, &ntt50, &ntt62, &ntt64});

}  // namespace libpoly::avx512
