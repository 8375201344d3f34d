// Big numbers for callers without GMP's types.
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace {

// Of any value that fits, and often the lowest.
Numbers fitting(Random& random, int64_t count, int64_t limbs) {
  Numbers a = random_numbers(random, count, 64 * limbs - 1);
  if (random.below(2) == 0) a[random.below(count)] = -power_of_two(64 * limbs - 1);
  return a;
}

}  // namespace

TEST(products_of_limbs) {
  on_each_team([] {
    Random random(1);
    for (int i = 0; i < 30; ++i) {
      const int64_t alimbs = random.length(5), blimbs = random.length(5),
                    climbs = alimbs + blimbs + 1;
      const Numbers a = fitting(random, random.length(150), alimbs),
                    b = fitting(random, random.length(150), blimbs);
      const Words expected = to_words(reference::product(a, b), climbs);
      const Fenced x(to_words(a, alimbs)), y(to_words(b, blimbs));
      const Fenced c(reference::window(x.words(), 0, std::ssize(expected)));
      describe("case %d", i);
      expect_ok(poly_z_mul_limbs(c.data(), climbs, (i % 2 == 0 ? x : c).data(), std::ssize(a),
                                 alimbs, y.data(), std::ssize(b), blimbs));
      expect_equal(c.words(), expected);
    }
  });
}

TEST(a_product_that_only_just_fits) {
  const Words a = to_words({1, -power_of_two(32)}, 1), b = to_words({power_of_two(31)}, 1),
              minus_b = to_words({-power_of_two(31)}, 1);
  Words c(2, untouched);
  expect_status(poly_z_mul_limbs(c.data(), 1, a.data(), 2, 1, minus_b.data(), 1, 1), POLY_ERANGE,
                "c[1]");
  expect_status(poly_z_mul_limbs(c.data(), 0, a.data(), 2, 1, b.data(), 1, 1), POLY_EINVAL,
                "climbs");
  expect_status(poly_z_mul_limbs(c.data(), 1, a.data(), 2, INT64_MAX, b.data(), 1, 1), POLY_ELIMIT,
                "alimbs");
  expect_ok(poly_z_mul_limbs(nullptr, 1, nullptr, 0, 1, b.data(), 1, 1));
  expect_equal(c, Words(2, untouched));
  expect_ok(poly_z_mul_limbs(c.data(), 1, a.data(), 2, 1, b.data(), 1, 1));
  expect_equal(c, {uint64_t{1} << 31, uint64_t{1} << 63});
}

TEST(integers_from_and_to_limbs) {
  Random random(2);
  for (int i = 0; i < 100; ++i) {
    const int64_t limbs = random.length(4), len = random.length(9);
    Numbers a = fitting(random, len, limbs);
    a[0] = power_of_two(64 * limbs - 1) - 1;
    mpz_ptr array = nullptr;
    expect_ok(poly_z_array_new(&array, len));
    expect_ok(poly_z_array_set_limbs(array, to_words(a, limbs).data(), len, limbs));
    for (int64_t k = 0; k < len; ++k)
      expect(mpz_class(poly_z_array_at(array, k)) == a[k], "the number");
    int64_t needed = 0;
    expect_ok(poly_z_array_limbs(&needed, array, len));
    assert_int_equal(needed, limbs);
    Words wider(len * (limbs + 1));
    expect_ok(poly_z_array_get_limbs(wider.data(), limbs + 1, array, len));
    expect_equal(wider, to_words(a, limbs + 1));
    poly_z_array_free(array);
  }
  poly_z_array_free(nullptr);
}

TEST(words) {
  const std::vector<int64_t> given = {INT64_MIN, 0, INT64_MAX}, dens = {-2, 5, 0};
  std::vector<int64_t> x(3), y(3);
  Numbers a(3);
  expect_ok(poly_z_array_set_i64(raw(a), given.data(), 3));
  expect_ok(poly_z_array_get_i64(x.data(), raw(a), 3));
  a[0] = 1;
  a[2] += 1;
  expect_status(poly_z_array_get_i64(x.data(), raw(a), 3), POLY_ERANGE, "a[2]");
  assert_true(x == given);

  mpq_ptr q = nullptr;
  expect_ok(poly_q_array_new(&q, 3));
  expect_status(poly_q_array_set_i64(q, given.data(), dens.data(), 3), POLY_EDIVZERO, "a[2]");
  assert_int_equal(mpq_sgn(q), 0);
  expect_ok(poly_q_array_set_i64(q, given.data(), dens.data(), 2));
  expect_ok(poly_q_array_set_i64(poly_q_array_at(q, 2), dens.data(), nullptr, 1));
  expect_ok(poly_q_array_get_i64(x.data(), y.data(), q, 3));
  assert_true(
      (x == std::vector<int64_t>{int64_t{1} << 62, 0, -2} && y == std::vector<int64_t>(3, 1)));
  poly_q_array_free(q);
}

TEST(rationals_from_and_to_limbs) {
  const Numbers tops = {-6, power_of_two(100)}, bottoms = {4 * power_of_two(70), -3};
  Fractions a(2);
  Words num(4), den(4);
  int64_t limbs = 0;
  expect_ok(
      poly_q_array_set_limbs(raw(a), to_words(tops, 3).data(), to_words(bottoms, 3).data(), 2, 3));
  expect_ok(poly_q_array_limbs(&limbs, raw(a), 2));
  assert_int_equal(limbs, 2);
  expect_ok(poly_q_array_get_limbs(num.data(), den.data(), 2, raw(a), 2));
  expect_equal(num, to_words({-3, -power_of_two(100)}, 2));
  expect_equal(den, to_words({power_of_two(71), 3}, 2));
}

TEST(decimals) {
  Numbers a(3);
  Fractions f(3);
  char text[64];
  int64_t size = 0;
  expect_ok(poly_z_array_set_decimal(raw(a), 3, " +12 ,-007\r\n100000000000000000000 "));
  expect_ok(poly_z_array_get_decimal(nullptr, 0, &size, raw(a), 3));
  expect_status(poly_z_array_get_decimal(text, size - 1, nullptr, raw(a), 3), POLY_ERANGE,
                "takes 28");
  expect_ok(poly_z_array_get_decimal(text, size, nullptr, raw(a), 3));
  assert_string_equal(text, "12 -7 100000000000000000000");
  expect_ok(poly_q_array_set_decimal(raw(f), 3, "2/4, 6/-3 0/5"));
  expect_ok(poly_q_array_get_decimal(text, sizeof text, &size, raw(f), 3));
  assert_string_equal(text, "1/2 -2 0");

  for (const char* bad : {"1 2", "1 2 3 4", "1,,2,3", "1 2.5 3", "1-2 3", "1 2/3 4", "1 0x2 3", ""})
    expect_status(poly_z_array_set_decimal(raw(a), 3, bad), POLY_EPARSE, "at byte");
  expect_status(poly_q_array_set_decimal(raw(f), 3, "5 5 5/0"), POLY_EDIVZERO, "a[2]");
  assert_true(a[0] == 12 && f[0] == mpq_class(1, 2));
}
