// The kernels that take a floating-point quotient, at the limits of their error bounds.
#include <cmath>

#include "kernels/common/combine.h"
#include "level1/crt/wide_basis.h"
#include "runtime/bits.h"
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

// All the terms of a sum are equal, so their remainders add up rather than cancel.
TEST(longest_sums_of_digits_modulo_a_prime) {
  constexpr int digits = max_wide_primes;
  const WideKernels& wide = *kernels().wide;
  const auto family = WideFamily::of(50).first(1);
  const uint64_t p = family[0], unscale = reference::pow(p / 2 + 1, 2 * wide.radix_bits, p);
  const WideBasis basis(family, {});
  Random random(2);
  for (int i = 0; i < (emulated() ? 100 : 2000); ++i) {
    const uint64_t digit = two_to(wide_digit_bits) - 1 - random.below(1 << 20),
                   weight = p / 2 + random.between(-1000, 1000);
    Words powers(digits, wide.residue_weight(weight, p)), limbs((digits + 1) * tile_grain), got(2);
    std::copy_n(basis.tables.powers, 3, powers.begin());  // a kernel may fold its sum by these
    for (int64_t bit = 0; bit < int64_t{digits} * wide_digit_bits; ++bit)
      for (const int lane : {0, 1})
        limbs[bit / 64 * tile_grain + lane] |= (digit >> bit % wide_digit_bits & 1) << bit % 64;
    WideTables tables = basis.tables;
    tables.powers = powers.data();
    int64_t sizes[tile_grain] = {1, -1};
    wide.reduce(tables, {got.data(), 2, 2, 1, 2, digits}, {limbs.data(), sizes, digits, tile_grain},
                0);
    const uint64_t base = two_to(wide_digit_bits) % p,
                   factor = 1 + base + reference::mul(base, base, p) +
                            reference::mul(reference::mul(weight, unscale, p), digits - 3, p),
                   sum = reference::mul(digit, factor, p);
    expect_equal(got, {sum, reference::sub(0, sum, p)});
  }
}

TEST(largest_steps_of_euclids_algorithm) {
  Random random(3);
  for (int i = 0; i < (emulated() ? 2000 : 50000); ++i) {
    const uint64_t n = two_to(random.pick(std::array{31, 32, 50, 52})) + random.between(-40, 2),
                   w = n - 1 - random.below(n / 64), y = n - 1 - random.below(n / 64);
    const Words weights(3, w), below(10, y);
    Words x(9, y);
    kernels().vector->eliminate(x.data(), below.data() + 1, 9, 1, weights.data(), Modulus(n));
    expect_equal(x, Words(9, reference::mul(reference::mul(w, y, n), 3, n)));
  }
}
