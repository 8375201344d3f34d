// Real roots in doubles: their error bounds, and polynomials at the edge of what doubles can tell.
#include <cfenv>
#include <cmath>

#include "level2/roots/small/small_roots.h"
#include "tests/support/real_roots.h"

using libpoly::roots::Estimate;
using libpoly::roots::Rounded;
using libpoly::roots::SmallRoots;
using libpoly::roots::tolerance;
using reference::product;

namespace {

libpoly::z::View view(const Numbers& a) { return {raw(a), a.size()}; }

bool is_finished_in_doubles(const Numbers& a, mpq_srcptr width = nullptr) {
  return SmallRoots(view(a), {nullptr, nullptr, width}).finished();
}

Numbers with_nonzero_ends(Numbers a) {
  for (mpz_class* end : {&a.front(), &a.back()})
    if (*end == 0) *end = 1;
  return a;
}

// Of rational roots, which may repeat.
Numbers linear_factors(Random& random, int64_t count, int64_t height) {
  Numbers a{1};
  while (count-- > 0) a = product(a, {random.between(-height, height), random.between(1, height)});
  return a;
}

void expect_within(const Rounded& f, Estimate x, const mpq_class& truth, int roundings) {
  expect(abs(x[0] - truth / power_of_two(f.log_scale())) <= tolerance(roundings) * x[1],
         "the error bound");
}

}  // namespace

// Coefficients just under a tie lose almost half a unit each. At a point just over 1, so does every
// product and sum, all in one direction.
TEST(values_keep_their_error_bounds) {
  Random random(1);
  for (int i = 0; i < (emulated() ? 40 : 400); ++i) {
    describe("case %d", i);
    const int64_t length = random.between(2, i % 8 == 0 ? 129 : 17), bits = random.between(54, 200);
    const bool worst = i % 2 == 0;
    const Numbers a = worst ? Numbers(length, power_of_two(bits) + power_of_two(bits - 53) - 1)
                            : with_nonzero_ends(random_numbers(random, length, bits));
    const double x = worst ? 1 + std::ldexp(random.between(1, 99), -52)
                           : std::ldexp(2 * random.between(-(1L << 51), 1L << 51) + 1,
                                        static_cast<int>(random.between(-56, -46)));
    Rounded f;
    assert_true(f.read(view(a)));
    const Fractions exact(a.begin(), a.end());
    const mpq_class value = reference::evaluate<mpq_class>(exact, x);
    assert_int_equal(f.sign_at(x), sgn(value));
    if (!f.reaches(x)) continue;
    expect_within(f, f.at(x).value, value, f.horner_roundings());
    expect_within(f, f.at(x).slope, reference::evaluate<mpq_class>(reference::derivative(exact), x),
                  f.horner_roundings());
    expect_within(f, f.exactly_at(x), value, Rounded::own_roundings);
  }
}

TEST(signs_next_to_a_multiple_root) {
  Numbers a{1};
  for (int n = 1; n <= 64; ++n) {
    a = product(a, {3, 2});
    Rounded f;
    assert_true(f.read(view(a)));
    assert_int_equal(f.sign_at(-1.5), 0);
    assert_int_equal(f.sign_at(std::nextafter(-1.5, 0)), 1);
    assert_int_equal(f.sign_at(std::nextafter(-1.5, -2)), n % 2 == 0 ? 1 : -1);
  }
}

TEST(every_degree_size_and_width) {
  Random random(2);
  int finished = 0;
  const int cases = emulated() ? 60 : 800;
  for (int i = 0; i < cases; ++i) {
    describe("case %d", i);
    const int64_t degree = 1 + i % 17;
    const Numbers a =
        i % 3 == 0 ? linear_factors(random, degree, random.between(1, 12))
                   : with_nonzero_ends(random_numbers(random, degree + 1, random_bits(random, 66)));
    const mpq_class narrow(1, power_of_two(random.between(0, i % 4 == 1 ? 130 : 64)));
    const mpq_srcptr width = i % 2 == 0 ? nullptr : raw(narrow);
    expect_all_by_sturm(a, Roots(a, width));
    int64_t count = -1;
    expect_ok(poly_z_count_real_roots(&count, raw(a), degree + 1, nullptr, nullptr));
    assert_int_equal(count, Roots(a).count);
    finished += is_finished_in_doubles(a, width) ? 1 : 0;
  }
  assert_true(4 * finished > 3 * cases);
}

// A double root is nudged into two, or off the line, by ever less: through the last bit of a double
// and beyond.
TEST(roots_that_almost_meet) {
  Random random(3);
  for (int64_t bits = 20; bits <= 120; bits += emulated() ? 20 : 1)
    for (const int nudge : {-1, 1}) {
      describe("%d bits", static_cast<int>(bits));
      const Numbers root = linear_factors(random, 1, 9),
                    rest = linear_factors(random, random.between(0, 5), 9),
                    a = reference::sum(
                        product(product(root, root), product(rest, {power_of_two(bits)})), {nudge});
      const mpq_class width(1, power_of_two(bits / 2 + random.between(-5, 30)));
      expect_all_by_sturm(a, Roots(a));
      expect_all_by_sturm(a, Roots(a, raw(width)));
      int64_t count = -1;
      expect_ok(poly_z_count_real_roots(&count, raw(a), std::ssize(a), nullptr, nullptr));
      assert_int_equal(count, Roots(a).count);
    }
}

// These lose more bits than a double has, so their coefficients are computed afresh.
TEST(ill_conditioned_families_up_to_the_last_degree) {
  Numbers wilkinson{1}, thirds{1};
  for (int64_t n = 1; n <= 129; ++n) {
    wilkinson = product(wilkinson, {-n, 1});
    thirds = product(thirds, {3 * n - 40, 3});
    if (n != 16 && n != 24 && n != 64 && (n < 128 || emulated())) continue;
    for (const Numbers& a : {wilkinson, thirds, product(chebyshev(n - 1), {-5, 3})}) {
      expect_simple(a, Roots(a), n);
      expect_simple(a, Roots(a, raw(mpq_class(1, power_of_two(60)))), n);
      if (n != 128) assert_true(is_finished_in_doubles(a) == (n < 128));
    }
  }
}

TEST(roots_at_the_ends_of_the_range_of_doubles) {
  for (int64_t bits = 50; bits <= 1100; bits += 35) {
    describe("%d bits", static_cast<int>(bits));
    const mpz_class big = power_of_two(bits) + 1;
    const mpq_class width(1, big), from(1, 2 * big);
    for (const Numbers& far : {Numbers{-big, 1}, Numbers{-1, big}, Numbers{-big, 0, 0, 1}}) {
      const Numbers a = product(far, {0, 2, -3, 1});
      for (const mpq_srcptr narrow : {mpq_srcptr{}, raw(width)})
        expect_simple(a, Roots(a, narrow), 4);
      expect_simple(a, Roots(a, nullptr, raw(from)), 3);
    }
  }
}

// On both sides of the size up to which a discriminant is taken in words.
TEST(counts_of_quadratics) {
  for (const int64_t bits : {3, 30, 31, 32, 33})
    for (const int sign : {-1, 1})
      for (const int nudge : {-1, 0, 1}) {
        const mpz_class u = power_of_two(bits) - 1;
        const Numbers square{sign * (u * u - nudge), 2 * u * u, sign * u * u},
            far{sign * u * u, u * u, -sign * u * u};
        int64_t count = -1;
        expect_ok(poly_z_count_real_roots(&count, raw(square), 3, nullptr, nullptr));
        assert_int_equal(count, 1 + nudge);
        expect_ok(poly_z_count_real_roots(&count, raw(far), 3, nullptr, nullptr));
        assert_int_equal(count, 2);
      }
}

TEST(high_multiplicities) {
  for (const int64_t m : {2, 3, 7, 8, 9, 30}) {
    Numbers a{5, 7};
    for (int64_t i = 0; i < m; ++i) a = product(a, i < 2 ? Numbers{2, -6, -1, 3} : Numbers{-1, 3});
    for (int64_t i = 0; i < m; ++i) a = product(a, {-1, 1});
    for (const Numbers& b : {a, lengthened(a)})
      assert_true((Roots(b).multiplicity == std::vector<int64_t>{2, 1, m, m, 2}));
  }
}

TEST(only_the_simple_part_is_even) {
  const Numbers a = product<mpz_class>({-1, 3}, {-1, 0, 9});
  expect_all_by_sturm(a, Roots(a, raw(mpq_class(1, power_of_two(200)))));
}

TEST(ends_next_to_a_root) {
  const Numbers a = product<mpz_class>({-1, 3}, {-1, 1});
  for (int64_t bits = 40; bits <= 70; ++bits)
    for (const mpq_class& root : {mpq_class(1, 3), mpq_class(1)}) {
      const mpq_class tiny(1, power_of_two(bits)), below = root - tiny, above = root + tiny;
      for (const mpq_class* from : {&below, &root, &above})
        for (const mpq_class* to : {&below, &root, &above})
          if (*from <= *to)
            expect_simple(a, Roots(a, nullptr, raw(*from), raw(*to)),
                          *from <= root && root <= *to ? 1 : 0);
    }
}

TEST(short_dyadic_roots_are_found_exactly) {
  const Numbers a = product<mpz_class>({-2, 0, 1}, {-21, 16});
  for (const int64_t bits : {10, 40, 53, 64, 100, 200}) {
    const Roots roots(a, raw(mpq_class(1, power_of_two(bits))));
    assert_true(roots.lo[1] == mpq_class(21, 16) && roots.hi[1] == roots.lo[1]);
  }
}

TEST(binomials_give_short_dyadic_roots_as_points) {
  for (const int64_t n : {1, 2, 3, 5, 6})
    for (const mpq_class& root : {mpq_class(1), mpq_class(3, 4), mpq_class(10), mpq_class(7, 64)}) {
      mpq_class power = 1;
      for (int64_t i = 0; i < n; ++i) power *= root;
      const Numbers a = inflated({-3 * power.get_num(), 3 * power.get_den()}, n);
      const Roots roots(a);
      expect_simple(a, roots, 2 - n % 2);
      assert_true(roots.lo == roots.hi && roots.lo.back() == root);
    }
}

TEST(no_flag_but_inexact_is_raised) {
  const Numbers a = product(chebyshev(30), {0, -1, 1000, 7});
  const mpq_class width(1, power_of_two(64)), from(-1, 3);
  std::feclearexcept(FE_ALL_EXCEPT);
  const Roots all(a, raw(width)), some(a, nullptr, raw(from));
  assert_int_equal(std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), 0);
}
