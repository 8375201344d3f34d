// Schoolbook products modulo a word.
#include "kernels/common/vector_set.h"
#include "kernels/neon/simd.h"
#include "kernels/sets.h"

namespace libpoly::neon {

constinit const SchoolbookKernels schoolbooks = VectorSet<Simd>::schoolbooks();

}  // namespace libpoly::neon
