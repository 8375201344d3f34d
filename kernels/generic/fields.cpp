// Portable transform kernels.
#include "generated/generic.h"
#include "kernels/common/field_64.h"
#include "kernels/common/field_kernels.h"
#include "kernels/generic/simd.h"
#include "kernels/sets.h"

namespace libpoly::generic {

constinit const Field field62 =
    make_field<WordField<Field62<Simd>>, Codelets62>(Threshold::level_62, Threshold::fixed_62);
constinit const Field field64 =
    make_field<WordField<Field64<Simd>>, Codelets64>(Threshold::level_64, Threshold::fixed_64);

}  // namespace libpoly::generic
