// Products of long integers, and products and powers of polynomials that have structure.
#include <cinttypes>

#include "level1/convolution/limb_product.h"
#include "level2/z/mul/mul.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

using namespace libpoly;

namespace {

void check_integers(const mpz_class& x, const mpz_class& y) {
  mpz_class c = 5, same = x;
  const mpz_class expected = x * y;
  z::mul(c.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  expect(c == expected, "the product");
  z::addmul(c.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  expect(c == 2 * expected, "the sum");
  z::submul(same.get_mpz_t(), same.get_mpz_t(), y.get_mpz_t());
  expect(same == x - expected, "the difference in place");
  c = y;
  z::mul(c.get_mpz_t(), c.get_mpz_t(), c.get_mpz_t());
  expect(c == y * y, "the square in place");
}

// x^valuation times a polynomial in x^stride, of which about one term in `gap` is there.
Numbers structured(Random& random, int64_t length, int64_t bits, int64_t stride, int64_t gap) {
  const int64_t valuation = random.between(0, 1) * random.length(30);
  Numbers a(valuation + (length - 1) * stride + 1);
  for (int64_t i = 0; i < length; ++i)
    if (random.below(gap) == 0) a[valuation + i * stride] = random_number(random, bits);
  return a;
}

void check_window(Random& random, const Numbers& a, const Numbers& b) {
  Numbers expected = reference::product(a, b);
  const int64_t first = random.between(0, 1) * random.between(0, std::ssize(expected)),
                count = random.between(0, std::ssize(expected) + 3);
  expected.resize(first + count);
  expected.erase(expected.begin(), expected.begin() + first);
  Numbers c(count, 5);
  z::multiply(raw(c), first, count, {raw(a), a.size()}, {raw(b), b.size()});
  expect_equal(c, expected);
}

}  // namespace

TEST(long_integers) {
  on_each_team([] {
    Random random(1);
    for (int i = 0; i < (emulated() ? 4 : 24); ++i) {
      const int64_t a = random.between(70, i % 2 == 0 ? 9000 : 600), b = random.between(70, 600);
      describe("%" PRId64 " by %" PRId64 " limbs", a, b);
      check_integers(random_number(random, 64 * a) << (i % 3 * 700), random_number(random, 64 * b));
      check_integers(power_of_two(64 * a) - 1, 1 - power_of_two(64 * b));
    }
  });
}

// Limbs of all ones give the largest sums. Three primes of 48 bits hold about 58000 of them.
TEST(long_integers_by_three_primes_and_four) {
  for (const int64_t limbs : {int64_t{1}, int64_t{513}, int64_t{emulated() ? 2000 : 58000}}) {
    const mpz_class x = power_of_two(64 * limbs) - 1, expected = (x << 64 * limbs) - x;
    LimbPlan plan = plan_limb_product(limbs, limbs);
    for (; std::isfinite(plan.cost) && plan.basis.primes <= plan.basis.ntt->max_primes;
         ++plan.basis.primes) {
      std::vector<uint64_t> c(2 * limbs);
      limb_product(c.data(), raw(x)->_mp_d, limbs, raw(x)->_mp_d, limbs, plan);
      expect(mpn_cmp(c.data(), raw(expected)->_mp_d, 2 * limbs) == 0, "the square");
    }
  }
}

TEST(long_powers_of_integers) {
  for (const int base : {0, 1, -1, 2, -3, 12, 1000003})
    for (const uint64_t e : {0, 1, 30000, 30001}) {
      mpz_class c = base, expected;
      mpz_pow_ui(expected.get_mpz_t(), c.get_mpz_t(), e);
      z::pow_ui(c.get_mpz_t(), c.get_mpz_t(), e);
      expect(c == expected, "the power");
    }
}

TEST(strides_and_few_terms) {
  on_each_team([] {
    Random random(2);
    for (int i = 0; i < (emulated() ? 20 : 120); ++i) {
      const int64_t stride = random.between(1, i % 2 == 0 ? 1 : 4), gap = i % 2 == 0 ? 40 : 1,
                    bits = random_bits(random, i % 3 == 0 ? 200 : 64);
      const Numbers a = structured(random, random.length(10 * gap + 20), bits, stride, gap),
                    b = structured(random, random.length(10 * gap + 20), bits,
                                   stride * random.between(1, 2), random.between(1, gap));
      describe("case %d", i);
      check_window(random, a, i % 5 == 0 ? a : b);
    }
  });
}

TEST(few_terms_in_many_blocks) {
  for (const int64_t bits : {1, 28, 29, 60, 61, 62, 63}) {
    Numbers a(40001), b(40001), c(80001);
    for (int64_t k = 0; k < 20; ++k)
      b[k * k * 99 + k] = -(a[k * 2000 + k % 2] = power_of_two(bits) - 1);
    expect_ok(poly_z_mul(raw(c), raw(a), 40001, raw(b), 40001));
    expect(reference::is_product(c, a, b), "the product");
    expect_ok(poly_z_sqr(raw(c), raw(a), 40001));
    expect(reference::is_product(c, a, a), "the square");
  }
}

TEST(low_products_of_growing_coefficients) {
  for (const int64_t growth : {3, 26, 52, 300, 1000}) {
    Numbers a(24), b(24), c(24);
    for (int64_t i = 0; i < 24; ++i) b[i] = -(a[i] = power_of_two(growth * i + 1) - 1);
    Numbers expected = reference::product(a, b);
    expected.resize(24);
    for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_CRT, POLY_ALG_TWO_CONVOLUTIONS}) {
      expect_ok(poly_z_mullow_using(raw(c), 24, raw(a), 24, raw(b), 24, algorithm));
      expect_equal(c, expected);
    }
  }
}

TEST(powers) {
  Random random(3);
  for (int i = 0; i < (emulated() ? 40 : 300); ++i) {
    Numbers a = structured(random, random.length(6), random_bits(random, i % 2 == 0 ? 6 : 70),
                           random.between(1, 3), random.between(1, 2));
    for (size_t k = 0; i % 3 == 0 && k < a.size() / 2; ++k)
      a[k] = a[a.size() - 1 - k] * (i % 4 < 2 ? 1 : -1);
    const int64_t e = random.between(0, a.size() < 12 ? 24 : 5);
    Numbers expected = {1};
    for (int64_t k = 0; k < e; ++k) expected = reference::product(expected, a);
    Numbers c(expected.size(), 7);
    describe("case %d", i);
    expect_ok(poly_z_pow(raw(c), raw(a), std::ssize(a), e));
    expect_equal(c, expected);
  }
}
