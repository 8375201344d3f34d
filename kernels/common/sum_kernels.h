// The kernels of kernels/sums.h.
#pragma once

#include "kernels/common/simd.h"
#include "kernels/sums.h"
#include "kernels/wide.h"

namespace libpoly {

template <class S>
class SumSet {
  using V = typename S::U64;
  static constexpr int width = lanes<V>;
  static constexpr uint64_t low_bits = (uint64_t{1} << wide_digit_bits) - 1;

  POLY_INLINE static V carry_of(V x) {
    if constexpr (width == 1) return static_cast<V>(static_cast<int64_t>(x) >> wide_digit_bits);
    else return bits_as<V>(bits_as<typename S::I64>(x) >> wide_digit_bits);
  }

  POLY_INLINE static V with_carries(const int64_t* at, int64_t pitch, V mask) {
    const V own = load<V>(at), below = load<V>(at - pitch);
    if constexpr (width == 1) return (own & mask) + carry_of(below);
    else return (own & mask) + carry_of(shift_lanes<S, 1>(own, below));
  }

  // Two coefficients at a time, so that registers swap roles rather than values. From the top
  // block down, since each takes the carries that the one below still holds.
  static void shift(const ShiftPass& pass) {
    constexpr int steps = steps_between_carries;
    const auto [tile, pitch, count, blocks, edges] = pass;
    uint64_t masks[width];
    for (int lane = 0; lane < width; ++lane) masks[lane] = lane + 1 < width ? low_bits : ~0UL;
    V mask = load<V>(masks);
    for (int64_t block = blocks - 1; block >= 0; --block, mask = splat<V>(low_bits)) {
      int64_t *const edge = edges + block * steps * width, *at = tile + block * pitch;
      V before[steps];
      for (int t = 0; t < steps; ++t) before[t] = load<V>(edge + t * width);
      for (int64_t i = 0; i < count; i += 2, at += 2 * width) {
        V x = with_carries(at, pitch, mask), y = with_carries(at + width, pitch, mask);
#pragma GCC unroll 16
        for (V& last : before) {
          const V next = x + last;
          last = y;
          y += x;
          x = next;
        }
        store(at, x);
        store(at + width, y);
      }
      for (int t = 0; t < steps; ++t) store(edge + t * width, before[t]);
    }
  }

  // Calls step(sum, a, b) for each pair of terms, with Parts vectors in each operand.
  template <int Parts, int Sums, class Step>
  POLY_INLINE static void each_pair(const LaneRun& run, Step step) {
    using F = typename S::F64;
    const auto [sums, a, b, bases, slots, na, nb, rounder] = run;
    for (int64_t i = 0; i < na; ++i) {
      F x[Parts];
      for (int part = 0; part < Parts; ++part) x[part] = splat<F>(a[Parts * i + part]);
      F* const row = reinterpret_cast<F*>(sums) + int64_t{Sums} * bases[i];
      const F* y = reinterpret_cast<const F*>(b);
      for (int64_t j = 0; j < nb; ++j, y += Parts) step(row + int64_t{Sums} * slots[j], x, y);
    }
  }

  static void real(const LaneRun& run) {
    each_pair<1, 1>(run, [](auto* sum, const auto* x, const auto* y)
                             POLY_INLINE_LAMBDA { *sum = S::fma(*x, *y, *sum); });
  }

  static void complex(const LaneRun& run) {
    each_pair<2, 2>(run, [](auto* sum, const auto* x, const auto* y) POLY_INLINE_LAMBDA {
      const auto re = y[0], im = y[1];
      sum[0] = S::fnma(x[1], im, S::fma(x[0], re, sum[0]));
      sum[1] = S::fma(x[1], re, S::fma(x[0], im, sum[1]));
    });
  }

  template <int Parts>
  static void split(const LaneRun& run) {
    const auto rounder = splat<typename S::F64>(run.rounder);
    each_pair<Parts, 2 * Parts>(
        run, [rounder](auto* sum, const auto* x, const auto* y) POLY_INLINE_LAMBDA {
#pragma GCC unroll 3
          for (int part = 0; part < Parts; ++part) {
            const auto factor = y[part], high = S::fma(x[part], factor, rounder) - rounder;
            sum[2 * part] += high;
            sum[2 * part + 1] += S::fms(x[part], factor, high);
          }
        });
  }

 public:
  static constexpr SumKernels table() {
    if constexpr (width == 1) return {width, shift, nullptr, nullptr, nullptr, nullptr};
    else return {width, shift, real, complex, split<1>, split<3>};
  }
};

}  // namespace libpoly
