// Sums of products of words on the 52-bit multiplier.
#pragma once

#include "kernels/avx512ifma/simd.h"
#include "kernels/common/accumulator.h"

namespace libpoly::avx512ifma {

// An accumulator's scheme on limbs of 52 bits. A sum and its twins take at most three halves of
// products a term, which leaves room for 2^10 terms.
template <int Limbs>
struct Limbs52 {
  using Simd = avx512ifma::Simd;
  using U64 = Simd::U64;
  static constexpr int a_limbs = Limbs, a_bits = 52, b_limbs = Limbs, b_bits = 52;
  static constexpr int operand_bits = Limbs == 1 ? 52 : 64, vectors = Limbs == 1 ? 4 : 2;
  static constexpr int sum_bits = 2 * operand_bits + schoolbook_term_bits;

  static constexpr auto offsets = [] {
    if constexpr (Limbs == 1) return std::array{0, 52};
    else return std::array{0, 52, 52, 52, 104, 104, 104};
  }();

  POLY_INLINE static void accumulate(U64* sums, const U64* a, const U64* b) {
    sums[0] = Simd::add_low(sums[0], a[0], b[0]);
    sums[1] = Simd::add_high(sums[1], a[0], b[0]);
    if constexpr (Limbs == 2) {
      sums[2] = Simd::add_low(sums[2], a[0], b[1]);
      sums[3] = Simd::add_low(sums[3], a[1], b[0]);
      sums[4] = Simd::add_high(sums[4], a[0], b[1]);
      sums[5] = Simd::add_high(sums[5], a[1], b[0]);
      sums[6] = Simd::add_low(sums[6], a[1], b[1]);
    }
  }
};

}  // namespace libpoly::avx512ifma
