// The basic arithmetic over the integers and the rationals.
#include "tests/support/harness.h"
#include "tests/support/integers.h"

using libpoly::Threshold;

namespace {

constexpr int cases = 150;

Numbers any_numbers(Random& random, int64_t most_length = 20) {
  Numbers a = random_numbers(random, random.between(0, most_length), random_bits(random, 200));
  const int64_t common = random.pick(std::array{1, 1, 6, 1 << 30});
  for (mpz_class& x : a) x *= common;
  return a;
}

OverQ any_over_q(Random& random, int64_t most_length = 20) {
  return {any_numbers(random, most_length), 6 * abs(random_number(random, 70)) + 6};
}

template <class T>
std::vector<T> derivative(const std::vector<T>& a) {
  std::vector<T> c;
  for (size_t i = 1; i < a.size(); ++i) c.push_back(a[i] * i);
  return c;
}

template <class T>
std::vector<T> power(const std::vector<T>& a, int64_t e) {
  return e == 0 ? std::vector<T>{1} : reference::product(a, power(a, e - 1));
}

mpz_class content(const Numbers& a) {
  mpz_class common;
  for (const mpz_class& x : a) common = gcd(common, x);
  return common;
}

Numbers primitive_part(Numbers a) {
  mpz_class divisor = content(a);
  for (const mpz_class& x : a) divisor = x == 0 ? divisor : mpz_class(abs(divisor) * sgn(x));
  for (mpz_class& x : a) x /= divisor == 0 ? mpz_class(1) : divisor;
  return a;
}

// Runs call(c, a) apart and in place, and compares.
void check(const Numbers& a, const Numbers& expected,
           const std::function<int(mpz_ptr, mpz_srcptr)>& call) {
  Numbers c(expected.size(), 9), shared = a;
  expect_ok(call(raw(c), raw(a)));
  expect_equal(c, expected);
  shared.resize(std::max(a.size(), c.size()));
  expect_ok(call(raw(shared), raw(shared)));
  shared.resize(c.size());
  expect_equal(shared, expected);
}

void check(const OverQ& a, const Fractions& expected,
           const std::function<int(mpz_ptr, mpz_ptr, mpz_srcptr, mpz_srcptr)>& call) {
  OverQ c{Numbers(expected.size(), 9)}, shared = a;
  expect_ok(call(raw(c.top), raw(c.bottom), raw(a.top), raw(a.bottom)));
  expect_equal(c, expected);
  shared.top.resize(std::max(a.size(), c.size()));
  expect_ok(call(raw(shared.top), raw(shared.bottom), raw(shared.top), raw(shared.bottom)));
  shared.top.resize(c.size());
  expect_equal(shared, expected);
}

}  // namespace

TEST(integer_arithmetic) {
  Random random(1);
  for (int i = 0; i < cases; ++i) {
    describe("case %d", i);
    const Numbers a = any_numbers(random), b = any_numbers(random);
    const int64_t na = std::ssize(a), nb = std::ssize(b);
    mpz_class s = random_number(random, 100), y;
    check(a, reference::sum(a, b),
          [&](auto c, auto x) { return poly_z_add(c, x, na, raw(b), nb); });
    check(a, reference::sum(b, a, -1),
          [&](auto c, auto x) { return poly_z_sub(c, raw(b), nb, x, na); });
    check(a, reference::product(a, {s}),
          [&](auto c, auto x) { return poly_z_scale(c, x, na, raw(s)); });
    check(a, derivative(a), [&](auto c, auto x) { return poly_z_derivative(c, x, na); });
    check(a, primitive_part(a), [&](auto c, auto x) { return poly_z_primitive_part(c, x, na); });
    expect_ok(poly_z_content(raw(y), raw(a), na));
    expect(y == content(a), "the content");
    y = s;
    expect_ok(poly_z_evaluate(raw(y), raw(a), na, raw(y)));
    expect(y == reference::evaluate(a, s), "the value");
  }
}

TEST(a_factor_that_is_also_a_coefficient) {
  Numbers a = {3, 4, 5};
  expect_ok(poly_z_scale(raw(a), raw(a), 3, raw(a)));
  expect_equal(a, {9, 12, 15});
}

TEST(powers_by_both_methods) {
  for (const int64_t limit : {1, 1024}) {
    const Override method(Threshold::recurrence_limbs, limit);
    Random random(2);
    for (int i = 0; i < cases / 3; ++i) {
      describe("case %d", i);
      const OverQ a = any_over_q(random, 4);
      const int64_t e = random.between(0, 20);
      check(a.top, power(a.top, e), [&](auto c, auto x) { return poly_z_pow(c, x, a.size(), e); });
      check(a, power(a.fractions(), e), [&](auto c, auto cden, auto x, auto den) {
        return poly_q_pow(c, cden, x, a.size(), den, e);
      });
    }
  }
  check({-1}, {-1}, [&](auto c, auto x) { return poly_z_pow(c, x, 1, INT64_MAX); });
}

TEST(rational_arithmetic) {
  Random random(3);
  for (int i = 0; i < cases; ++i) {
    describe("case %d", i);
    const OverQ a = any_over_q(random), b = any_over_q(random);
    const Fractions f = a.fractions(), g = b.fractions();
    const int64_t na = a.size(), nb = b.size(), nc = random.between(0, 30);
    const mpz_srcptr y = raw(b.top), yden = raw(b.bottom);
    const mpq_class s = OverQ{{random_number(random, 80)}, b.bottom}.fractions()[0];
    Fractions low = reference::product(f, g);
    low.resize(nc);
    check(a, reference::sum(f, g), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_add(c, cden, x, na, den, y, nb, yden);
    });
    check(a, reference::sum(f, g, -1), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_sub(c, cden, x, na, den, y, nb, yden);
    });
    check(a, reference::product(f, g), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_mul(c, cden, x, na, den, y, nb, yden);
    });
    check(a, reference::product(f, g), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_mul_using(c, cden, x, na, den, y, nb, yden, POLY_ALG_TOOM4);
    });
    check(a, reference::product(f, f),
          [&](auto c, auto cden, auto x, auto den) { return poly_q_sqr(c, cden, x, na, den); });
    check(a, low, [&](auto c, auto cden, auto x, auto den) {
      return poly_q_mullow(c, nc, cden, x, na, den, y, nb, yden);
    });
    check(a, reference::product(f, {s}), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_scale(c, cden, x, na, den, raw(s));
    });
    check(a, derivative(f), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_derivative(c, cden, x, na, den);
    });
    check(a, OverQ{primitive_part(a.top)}.fractions(), [&](auto c, auto cden, auto x, auto den) {
      return poly_q_primitive_part(c, cden, x, na, den);
    });
    mpq_class value = s;
    expect_ok(poly_q_evaluate(raw(value), raw(a.top), na, raw(a.bottom), raw(value)));
    expect(value == reference::evaluate(f, s), "the value");
    expect_ok(poly_q_content(raw(value), raw(a.top), na, raw(a.bottom)));
    expect(value == mpq_class(content(a.top)) / a.bottom, "the content");
  }
}

TEST(to_and_from_mpq) {
  Random random(4);
  for (int i = 0; i < cases; ++i) {
    Fractions f, back(random.between(0, 12), 5);
    for (size_t k = 0; k < back.size(); ++k)
      f.push_back(OverQ{{random_number(random, 90)}, random.between(1, 50)}.fractions()[0]);
    OverQ c{Numbers(f.size(), 9)};
    expect_ok(poly_q_from_mpq(raw(c.top), raw(c.bottom), raw(f), c.size()));
    expect_equal(c, f);
    expect_ok(poly_q_to_mpq(raw(back), raw(c.top), c.size(), raw(c.bottom)));
    expect(back == f, "the same rationals");
  }
}

TEST(bad_denominators) {
  Numbers c(3, 7);
  mpz_class cden = 7;
  const Numbers a = {1, 2}, dens = {0, -1, 1};
  const mpq_class broken(1, 0);
  expect_status(poly_q_sqr(raw(c), raw(cden), raw(a), 2, raw(dens[0])), POLY_EDIVZERO, "aden is 0");
  expect_status(poly_q_add(raw(c), raw(cden), raw(a), 2, raw(dens[2]), raw(a), 2, raw(dens[1])),
                POLY_EINVAL, "bden is negative");
  expect_status(poly_q_sqr(raw(c), nullptr, raw(a), 2, raw(dens[2])), POLY_EINVAL, "cden is NULL");
  expect_status(poly_q_sqr(raw(c), raw(c) + 2, raw(a), 2, raw(dens[2])), POLY_EINVAL, "within c");
  expect_status(poly_q_from_mpq(raw(c), raw(cden), raw(broken), 1), POLY_EDIVZERO, "a[0]");
  expect_status(poly_q_scale(raw(c), raw(cden), raw(a), 2, raw(dens[2]), raw(broken)),
                POLY_EDIVZERO, "s has");
  expect_equal(c, Numbers(3, 7));
  expect(cden == 7, "an untouched denominator");
}
