// Sums of up to max_schoolbook_terms products in each lane, reduced once.
//
// A scheme cuts the operands into limbs and adds their products into 64-bit sums:
//   a_limbs, a_bits, b_limbs, b_bits   how the operands are cut
//   operand_bits, sum_bits             as in struct Schoolbook
//   offsets                            the bit at which each sum counts, equal ones together
//   vectors                            how many accumulators fit the registers
//   accumulate(sums, a, b)
#pragma once

#include <array>

#include "kernels/common/combine.h"
#include "kernels/kernels.h"

namespace libpoly {

constexpr int schoolbook_term_bits = 9;
static_assert(max_schoolbook_terms == 1 << schoolbook_term_bits);

// Limbs of up to 32 bits. Either a sum cannot overflow, even with its twin, or sum_bits says when.
template <class S, int ALimbs, int ABits, int BLimbs, int BBits, int Vectors>
struct Limbs32 {
  using Simd = S;
  using U64 = typename S::U64;
  static constexpr int a_limbs = ALimbs, a_bits = ABits, b_limbs = BLimbs, b_bits = BBits;
  static constexpr int operand_bits = ALimbs * ABits, vectors = Vectors;
  static constexpr int sum_bits = BLimbs == 1 ? 64 : 2 * operand_bits + schoolbook_term_bits;
  static_assert(BLimbs * BBits >= operand_bits);
  static_assert(BLimbs == 1 || ABits + BBits + 1 + schoolbook_term_bits <= 64);

  static constexpr auto offsets = [] {
    std::array<int, size_t{ALimbs} * BLimbs> bits{};
    for (int k = 0; k < ALimbs * BLimbs; ++k) bits[k] = k / BLimbs * ABits + k % BLimbs * BBits;
    return bits;
  }();

  POLY_INLINE static void accumulate(U64* sums, const U64* a, const U64* b) {
    unroll<ALimbs * BLimbs>(
        [&](auto k) POLY_INLINE_LAMBDA { sums[k] += S::mul32(a[k / BLimbs], b[k % BLimbs]); });
  }
};

template <int Limbs, int Bits, int Index, class V>
POLY_INLINE V limb(V x) {
  if constexpr (Index + 1 == Limbs) return x >> (Index * Bits);
  else return (x >> (Index * Bits)) & ((uint64_t{1} << Bits) - 1);
}

template <class Scheme>
class Accumulator {
  using S = typename Scheme::Simd;
  using U64 = typename S::U64;
  static constexpr int size = Scheme::offsets.size();
  static constexpr int digit_count = (Scheme::sum_bits + digit_bits - 1) / digit_bits;

 public:
  // Not a constructor: GCC keeps an array in memory if a loop has to construct it.
  POLY_INLINE void clear() {
    unroll<size>([&](auto k) POLY_INLINE_LAMBDA { sums_[k] = U64{}; });
  }

  POLY_INLINE void add_limbs(const U64* a, const U64* b) { Scheme::accumulate(sums_, a, b); }

  POLY_INLINE void add(U64 x, U64 y) {
    U64 a[Scheme::a_limbs], b[Scheme::b_limbs];
    unroll<Scheme::a_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { a[i] = limb<Scheme::a_limbs, Scheme::a_bits, i>(x); });
    unroll<Scheme::b_limbs>(
        [&](auto i) POLY_INLINE_LAMBDA { b[i] = limb<Scheme::b_limbs, Scheme::b_bits, i>(y); });
    add_limbs(a, b);
  }

  // A digit gathers at most six pieces under 2^46, which combine allows.
  POLY_INLINE U64 reduce(const Modulus& modulus) const {
    U64 gathered[digit_count] = {}, sum{};
    unroll<size>([&](auto k) POLY_INLINE_LAMBDA {
      constexpr int offset = Scheme::offsets[k];
      sum += sums_[k];
      if constexpr (k + 1 == size || Scheme::offsets[(k + 1) % size] != offset) {
        unroll<digit_count>([&](auto d)
                                POLY_INLINE_LAMBDA { gathered[d] += piece<offset, d>(sum); });
        sum = U64{};
      }
    });
    Digit<S> digits[digit_count];
    unroll<digit_count>(
        [&](auto d) POLY_INLINE_LAMBDA { digits[d] = Digit<S>::from_integer(gathered[d]); });
    return combine(digits, modulus.digit_weights, modulus.n);
  }

 private:
  // One digit of sum 2^Offset.
  template <int Offset, int Index>
  POLY_INLINE static U64 piece(U64 sum) {
    constexpr int shift = Index * digit_bits - Offset;
    constexpr uint64_t mask = (uint64_t{1} << digit_bits) - 1;
    if constexpr (shift >= 64 || shift <= -digit_bits) return U64{};
    else if constexpr (shift < 0) return (sum << -shift) & mask;
    else if constexpr (Index + 1 == digit_count || shift + digit_bits >= 64) return sum >> shift;
    else return (sum >> shift) & mask;
  }

  U64 sums_[size];
};

}  // namespace libpoly
