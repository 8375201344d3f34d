// The kernels that any vector instruction set gets from its Simd struct and its codelets.
#pragma once

#include "kernels/common/field_32.h"
#include "kernels/common/field_float.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/common/schoolbook.h"
#include "kernels/common/vector_kernels.h"
#include "kernels/common/wide_kernels.h"

namespace libpoly {

// WideVectors is how many vectors of outputs the registers hold at six sums each.
template <class S, int WideVectors>
struct VectorSet {
  using Short = Limbs32<S, 1, 32, 1, 32, 4>;
  using Split = Limbs32<S, 1, 32, 2, 16, 4>;
  using Long = Limbs32<S, 2, 27, 2, 27, 2>;
  using Full = Limbs32<S, 2, 32, 3, 22, WideVectors>;

  static constexpr VectorKernels vector = ProductKernels<Split, Full>::table();

  static constexpr Schoolbook tiny_sums =
      make_schoolbook<HalfWordMethod<S>>(Threshold::term_tiny, Threshold::output_tiny);
  static constexpr Schoolbook byte_sums = make_schoolbook<ByteMethod<S>>(
      Threshold::term_bytes, Threshold::output_bytes, Threshold::byte_sums_from);
  static constexpr Schoolbook short_sums =
      make_schoolbook<WordMethod<Short>>(Threshold::term_short, Threshold::output_short);
  static constexpr Schoolbook split_sums =
      make_schoolbook<WordMethod<Split>>(Threshold::term_split, Threshold::output_split);
  static constexpr Schoolbook long_sums =
      make_schoolbook<WordMethod<Long>>(Threshold::term_long, Threshold::output_long);
  static constexpr Schoolbook full_sums =
      make_schoolbook<WordMethod<Full>>(Threshold::term_full, Threshold::output_full);

  template <template <class> class Codelets>
  static constexpr NttKernels ntt28 = make_ntt<Field32<S, 28>, Codelets>(Threshold::level_28,
                                                                         Threshold::fixed_28);
  template <template <class> class Codelets>
  static constexpr NttKernels ntt30 = make_ntt<Field32<S, 30>, Codelets>(Threshold::level_30,
                                                                         Threshold::fixed_30);
  template <template <class> class Codelets>
  static constexpr NttKernels ntt50 = make_ntt<FieldFloat<S>, Codelets>(Threshold::level_50,
                                                                        Threshold::fixed_50);

  static constexpr Kernels table(KernelSet set, const SumKernels* sums, const NttKernels* f28,
                                 const NttKernels* f30, const NttKernels* f50,
                                 const NttKernels* f62, const NttKernels* f64) {
    return {set,
            &vector,
            &WideSet<HalvedDigits<S, 3 * WideVectors>, FloatResidues<S>>::table,
            sums,
            {&tiny_sums, &byte_sums, &short_sums, &split_sums, &long_sums, &full_sums},
            {f28, f30, f50, f62, f64}};
  }
};

}  // namespace libpoly
