// Schoolbook products modulo a word.
#include "kernels/avx512/simd.h"
#include "kernels/common/vector_set.h"
#include "kernels/sets.h"

namespace libpoly::avx512 {

constinit const SchoolbookKernels schoolbooks = VectorSet<Simd>::schoolbooks();

}  // namespace libpoly::avx512
