// The kernels, other than transforms, that any vector instruction set gets from its Simd struct.
#pragma once

#include "kernels/common/schoolbook.h"
#include "kernels/common/vector_kernels.h"
#include "kernels/common/wide_kernels.h"
#include "kernels/sets.h"

namespace libpoly {

template <class S>
struct VectorSet {
  // How many vectors of outputs the registers hold at six sums each.
  static constexpr int wide_vectors = S::registers / 16;

  using Short = Limbs32<S, 1, 32, 1, 32, 4>;
  using Split = Limbs32<S, 1, 32, 2, 16, 4>;
  using Long = Limbs32<S, 2, 27, 2, 27, 2>;
  using Full = Limbs32<S, 2, 32, 3, 22, wide_vectors>;

  static constexpr VectorKernels vector = ProductKernels<Split, Full>::table();

  static constexpr SchoolbookKernels schoolbooks() {
    return {make_schoolbook<HalfWordMethod<S>>(Threshold::term_tiny, Threshold::output_tiny),
            make_schoolbook<ByteMethod<S>>(Threshold::term_bytes, Threshold::output_bytes,
                                           Threshold::byte_sums_from),
            make_schoolbook<WordMethod<Short>>(Threshold::term_short, Threshold::output_short),
            make_schoolbook<WordMethod<Split>>(Threshold::term_split, Threshold::output_split),
            make_schoolbook<WordMethod<Long>>(Threshold::term_long, Threshold::output_long),
            make_schoolbook<WordMethod<Full>>(Threshold::term_full, Threshold::output_full)};
  }

  static constexpr Kernels table(KernelSet set, const SumKernels* sums, const SchoolbookKernels& s,
                                 const NttKernels* const (&ntts)[5]) {
    return {set,
            &vector,
            &WideSet<FloatDigits<S, 4 * wide_vectors>, FloatResidues<S>>::table,
            sums,
            {&s.tiny_sums, &s.byte_sums, &s.short_sums, &s.split_sums, &s.long_sums, &s.full_sums},
            {ntts[0], ntts[1], ntts[2], ntts[3], ntts[4]}};
  }
};

}  // namespace libpoly
