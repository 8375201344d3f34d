// The AVX-512 IFMA set. Where the 52-bit multiplier does not help, it borrows from AVX-512.
#include "kernels/avx512ifma/limbs_52.h"
#include "kernels/common/vector_kernels.h"
#include "kernels/common/wide_kernels.h"
#include "kernels/sets.h"

namespace libpoly::avx512ifma {
namespace {

// A scheme of kernels/common/digits.h.
struct WholeDigits {
  using Simd = avx512ifma::Simd;
  using V = Simd::U64;
  static constexpr int columns = 8, twin_columns = 3;

  static uint64_t weight(uint64_t x) { return x; }

  struct Sum {
    POLY_INLINE void clear() { lows = highs = V{}; }
    POLY_INLINE void add(V x, const uint64_t* w) {
      lows = Simd::add_low(lows, x, splat<V>(*w));
      highs = Simd::add_high(highs, x, splat<V>(*w));
    }
    POLY_INLINE void join(const Sum& other) { lows += other.lows, highs += other.highs; }
    POLY_INLINE V low() const { return lows; }
    POLY_INLINE V high() const { return highs; }

    V lows, highs;
  };

  POLY_INLINE static V mul_low(V x, const uint64_t* w) {
    return Simd::add_low(V{}, x, splat<V>(*w));
  }
  POLY_INLINE static V mul_high(V x, const uint64_t* w) {
    return Simd::add_high(V{}, x, splat<V>(*w));
  }
};

constexpr VectorKernels vector = ProductKernels<Limbs52<1>, Limbs52<2>>::table();

}  // namespace

constinit const Kernels table{
    KernelSet::avx512ifma,
    &vector,
    &WideSet<WholeDigits, MontgomeryResidues<WholeDigits>>::table,
    &avx512::sums,
    {&avx512::schoolbooks.tiny_sums, &avx512::schoolbooks.byte_sums,
     &avx512::schoolbooks.short_sums, &long_sums, &full_sums},
    {&avx512::ntt28, &avx512::ntt30, &ntt48, &ntt50, &avx512::ntt62, &avx512::ntt64}};

}  // namespace libpoly::avx512ifma
