// The AVX-512 IFMA set. Where the 52-bit multiplier does not help, it borrows from AVX-512.
#include "generated/avx512ifma.h"
#include "kernels/avx512ifma/field_52.h"
#include "kernels/common/ntt_kernels.h"
#include "kernels/common/schoolbook.h"
#include "kernels/common/vector_kernels.h"
#include "kernels/common/wide_kernels.h"

namespace libpoly::avx512ifma {
namespace {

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

constexpr Schoolbook long_sums =
    make_schoolbook<WordMethod<Limbs52<1>>>(Threshold::term_long, Threshold::output_long);
constexpr Schoolbook full_sums =
    make_schoolbook<WordMethod<Limbs52<2>>>(Threshold::term_full, Threshold::output_full);

constexpr NttKernels ntt48 =
    make_ntt<Field52<48>, Codelets48>(Threshold::level_48, Threshold::fixed_48);
constexpr NttKernels ntt50 =
    make_ntt<Field52<50>, Codelets50>(Threshold::level_50, Threshold::fixed_50);

}  // namespace

constinit const Kernels table{
    KernelSet::avx512ifma,
    &vector,
    &WideSet<WholeDigits, MontgomeryResidues<WholeDigits>>::table,
    &avx512::sums,
    {&avx512::tiny_sums, &avx512::byte_sums, &avx512::short_sums, &long_sums, &full_sums},
    {&avx512::ntt28, &avx512::ntt30, &ntt48, &ntt50, &avx512::ntt62, &avx512::ntt64}};

}  // namespace libpoly::avx512ifma
