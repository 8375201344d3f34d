// Scalar arithmetic.
#include <cinttypes>
#include <numeric>

#include "tests/support/harness.h"

using namespace libpoly;

TEST(reciprocal_and_shoup_products) {
  Random random(1);
  for (int i = 0; i < 100000; ++i) {
    const uint64_t n = random.modulus(), x = random.residue(n), y = i % 2 == 0 ? random.word() : ~x;
    const Modulus modulus(n);
    assert_int_equal(modulus.mul(x, y), reference::mul(x, y, n));
    assert_int_equal(modulus.mul(y, modulus.weight(x)), reference::mul(x, y, n));
    assert_int_equal(modulus.weight(x).quotient, (reference::Wide{x} << 64) / n);
    const uint128 high = uint128{x} << 64 | y;
    assert_int_equal(modulus.reduce(high, ~y), ((high % n) << 64 | ~y) % n);
  }
}

TEST(montgomery_products) {
  Random random(2);
  for (int i = 0; i < 20000; ++i) {
    const uint64_t n = i % 2 == 0 ? random.modulus() | 1 : random.pick(fft_primes());
    const uint64_t x = random.residue(n), y = random.word();
    const Montgomery ring(n);
    assert_int_equal(ring.mul(ring.form(x), y), reference::mul(x, y, n));
    assert_int_equal(ring.value(ring.pow(ring.form(x), y % 1000)), reference::pow(x, y % 1000, n));
  }
}

TEST(inverses) {
  Random random(9);
  for (int i = 0; i < 50000; ++i) {
    const uint64_t n = random.modulus(), x = random.residue(n), y = libpoly::Modulus(n).inverse(x);
    describe("%" PRIu64 " mod %" PRIu64, x, n);
    expect(std::gcd(x, n) == 1 ? y < n && reference::mul(x, y, n) == 1 : y == 0,
           "the inverse, or 0");
  }
}
