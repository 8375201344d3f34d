// The floating-point quotient of kernels/common/combine.h, at the limits of its error bound.
#include <cmath>

#include "kernels/common/combine.h"
#include "tests/support/harness.h"

using namespace libpoly;

namespace {

// The template is the same on every instruction set, and so is the rounding.
struct TwoLanes {
  using U64 [[gnu::vector_size(16)]] = uint64_t;
  using I64 [[gnu::vector_size(16)]] = int64_t;
  using U32 [[gnu::vector_size(16)]] = uint32_t;
  using F64 [[gnu::vector_size(16)]] = double;
  static constexpr bool fast_mul64 = false;

  static U64 mul32(U64 x, U64 y) { return (x & 0xffffffff) * (y & 0xffffffff); }
  static F64 fma(F64 x, F64 y, F64 z) {
    return F64{std::fma(x[0], y[0], z[0]), std::fma(x[1], y[1], z[1])};
  }
};

}  // namespace

TEST(largest_digits_and_weights) {
  constexpr int64_t largest = (int64_t{1} << 49) - 1025;
  Random random(1);
  for (int i = 0; i < (emulated() ? 20000 : 500000); ++i) {
    const uint64_t n = i % 2 == 0 ? ~(random.word() >> random.between(1, 63)) : random.modulus();
    const Modulus modulus(n);
    Digit<TwoLanes> digits[5];
    Weight weights[5];
    uint64_t sum = 0;
    for (int k = 0; k < 5; ++k) {
      const uint64_t size =
          k == 0 ? random.below(512) : largest - random.below(i % 3 == 0 ? largest : 1000);
      const uint64_t weight =
          i % 5 == 0 ? random.residue(n) : (n - 1) / 2 - random.below(n / 64 + 1);
      digits[k] = Digit<TwoLanes>::from_integer(TwoLanes::U64{size, -size});
      weights[k] = modulus.weight(weight);
      sum = reference::add(sum, reference::mul(size, weight, n), n);
    }
    const TwoLanes::U64 got = combine(digits, weights, n);
    assert_int_equal(got[0], sum);
    assert_int_equal(got[1], reference::sub(0, sum, n));
  }
}
