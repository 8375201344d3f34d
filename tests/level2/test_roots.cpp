// Real roots, against Sturm's theorem and families whose roots are known.
#include <cmath>

#include "level2/roots/real_polynomial.h"
#include "tests/support/real_roots.h"

using reference::product;

namespace {

// With roots that are dyadic, multiple, huge, tiny, close together or just off the line.
Numbers awkward(Random& random) {
  Numbers a{random.pick(std::array{1, -1, 6})};
  for (int64_t factors = random.between(0, 4); factors > 0; --factors) {
    const mpz_class u = random.between(-9, 9), v = random.between(1, 8),
                    big = power_of_two(random.between(1, 150));
    Numbers f = random.pick(
        std::array{Numbers{u, v}, Numbers{u * big, v}, Numbers{u, v * big},
                   product<mpz_class>({u, v}, {u * big + 1, v * big}),
                   Numbers{u * u * big + random.between(-1, 1), 2 * u * v * big, v * v * big},
                   random_numbers(random, 5, 10)});
    if (f.back() == 0) f.back() = 1;
    a = product(a, random.below(5) == 0 ? product(f, f) : f);
  }
  return a.size() < 7 ? inflated(a, random.between(1, 3)) : a;
}

Numbers of_terms(std::initializer_list<std::pair<int64_t, mpz_class>> terms) {
  Numbers a;
  for (const auto& [exponent, coefficient] : terms) {
    a.resize(std::max<size_t>(a.size(), exponent + 1));
    a[exponent] += coefficient;
  }
  return a;
}

// They are the same roots if the intervals meet, since both are far narrower than any gap.
void expect_as_if_dense(const Numbers& a, mpq_srcptr from = nullptr, mpq_srcptr to = nullptr) {
  const mpq_class width(1, power_of_two(100));
  const Roots few(a, raw(width), from, to), dense(lengthened(a), raw(width), from, to),
      wide(a, nullptr, from, to);
  expect(few.multiplicity == dense.multiplicity && wide.multiplicity == few.multiplicity,
         "the multiplicities");
  for (int64_t i = 0; i < few.count; ++i) {
    expect(few.lo[i] <= dense.hi[i] && dense.lo[i] <= few.hi[i], "the same root");
    for (const Roots* roots : {&few, &wide})
      expect(roots->lo[i] == roots->hi[i] ? sign_at(a, roots->lo[i]) == 0
                                          : sign_at(a, roots->lo[i]) * sign_at(a, roots->hi[i]) ==
                                                (roots->multiplicity[i] % 2 == 0 ? 1 : -1),
             "the signs at the ends");
  }
}

}  // namespace

TEST(awkward_polynomials) {
  Random random(1);
  const mpq_class far = power_of_two(200);
  for (int i = 0; i < (emulated() ? 40 : 300); ++i) {
    describe("case %d", i);
    const Numbers a = awkward(random);
    const mpq_class width(3, power_of_two(random.between(0, 200)));
    const Roots roots(a, i % 2 == 0 ? nullptr : raw(width));
    assert_int_equal(roots.count, reference::Sturm({a.begin(), a.end()}).roots(-far, far));
    expect_by_sturm(a, roots);
    const Roots general(lengthened(a), i % 2 == 0 ? nullptr : raw(width));
    assert_int_equal(general.count, roots.count);
    expect_by_sturm(a, general);
  }
}

TEST(within_an_interval) {
  Random random(2);
  const mpq_class tiny(1, power_of_two(2000));
  for (int i = 0; i < (emulated() ? 20 : 150); ++i) {
    describe("case %d", i);
    const Numbers a = awkward(random);
    const mpq_class from = mpq_class(random.between(-9, 4)) / random.between(1, 6),
                    to = from + mpq_class(random.between(0, 9)) / random.between(1, 3);
    const Roots roots(a, nullptr, raw(from), raw(to));
    expect_by_sturm(a, roots);
    int64_t count = -1;
    expect_ok(poly_z_count_real_roots(&count, raw(a), std::ssize(a), raw(from), raw(to)));
    assert_int_equal(count, roots.count);
    assert_int_equal(count, reference::Sturm({a.begin(), a.end()}).roots(from - tiny, to + tiny));
    const Roots general(lengthened(a), nullptr, raw(from), raw(to));
    assert_int_equal(general.count, count);
    expect_by_sturm(a, general);
  }
}

// Its first interval reaches into the range, and narrowing then finds the root itself.
TEST(a_dyadic_root_just_outside_an_interval) {
  const Numbers a = product<mpz_class>({-21, 16}, {1, 1, 1});
  const mpq_class from = mpq_class(21, 16) + mpq_class(1, power_of_two(80)),
                  width(1, power_of_two(200));
  for (const Numbers& b : {a, lengthened(a), product(a, of_terms({{0, 1}, {400, 1}}))})
    assert_int_equal(Roots(b, raw(width), raw(from)).count, 0);
}

TEST(refinement) {
  Random random(3);
  const mpq_class from(-7, 3), width(1, power_of_two(300));
  for (int i = 0; i < 40; ++i) {
    const Numbers a = awkward(random), b = i % 2 == 0 ? a : lengthened(a);
    Roots roots(b, nullptr, raw(from));
    for (int64_t k = 0; k < roots.count; ++k) {
      const mpq_class lo = roots.lo[k], hi = roots.hi[k];
      expect_ok(poly_z_refine_root(raw(roots.lo[k]), raw(roots.hi[k]), raw(b), std::ssize(b),
                                   raw(width)));
      assert_true(lo <= roots.lo[k] && roots.hi[k] <= hi && roots.hi[k] - roots.lo[k] <= width);
    }
    expect_by_sturm(a, roots);
  }
  // Bisection would take a million steps.
  const Numbers cubic{-1, -1, 0, 1};
  expect_simple(cubic, Roots(cubic, raw(mpq_class(1, power_of_two(emulated() ? 10000 : 1000000)))),
                1);
}

TEST(known_families) {
  const int64_t n = emulated() ? 40 : 200;
  Numbers wilkinson{1}, thirds{1}, mignotte(n + 1), sparse(32768);
  for (int64_t i = 1; i <= n; ++i) {
    wilkinson = product(wilkinson, {-i, 1});
    thirds = product(thirds, {i - 20, 3});
  }
  mignotte[n] = sparse.back() = 1;
  mignotte = reference::sum(mignotte, {2, -20, 50}, -1);
  sparse[0] = 32767;
  for (const auto& [a, count] : {std::pair(wilkinson, n),
                                 {thirds, n},
                                 {chebyshev(n), n},
                                 {product(chebyshev(n + 1), {-5, 3}), n + 2},
                                 {mignotte, 4},
                                 {Numbers(n + 1, power_of_two(n)), 0},
                                 {sparse, 1}})
    expect_simple(a, Roots(a), count);
}

TEST(few_terms) {
  Random random(4);
  for (int i = 0; i < (emulated() ? 6 : 60); ++i) {
    describe("case %d", i);
    const int64_t terms = random.between(2, 7),
                  degree = 4 * terms * terms + random.between(120, 150);
    Numbers a(degree + 1);
    for (int64_t k = 1; k < terms; ++k)
      a[random.pick(std::array{random.between(0, 3), random.between(0, degree)})] =
          random_number(random, random.between(1, 40));
    a.back() = random.pick(std::array{1, -1, 3, 1000});
    const mpq_class from = mpq_class(random.between(-6, 1)) / 3, to = from + random.between(0, 3);
    if (i % 3 == 0) expect_as_if_dense(a, raw(from), raw(to));
    else expect_as_if_dense(i % 10 == 1 ? inflated(a, 2) : a);
  }
}

// Also where only a derivative has one, and where the polynomial just misses it.
TEST(few_terms_with_multiple_roots) {
  const int64_t n = 301;
  const Numbers lift = of_terms({{0, -5}, {n, 1}}),
                trinomial = of_terms({{0, -1}, {1, -3}, {80, 1}});
  const mpq_class third(1, 3);
  for (const Numbers& a :
       {product(lift, {1, -6, 9}), product(lift, {-1, 9, -27, 27}), product(lift, {4, 0, -4, 0, 1}),
        product(trinomial, trinomial), of_terms({{0, n - 1}, {1, -n}, {n, 1}})}) {
    expect_as_if_dense(a);
    expect_as_if_dense(a, raw(third));
    for (const int nudge : {-1, 1})
      expect_as_if_dense(reference::sum(product(a, {power_of_two(300)}), {nudge}));
    Numbers integral{7};  // x f' - f is a multiple of x^2 a - 7
    integral.resize(a.size() + 2);
    mpz_class common = 1;
    for (size_t i = 0; i < a.size(); ++i) common *= a[i] != 0 ? i + 2 : 1;
    for (size_t i = 0; i < a.size(); ++i) integral[i + 2] = a[i] * common / (i + 2);
    expect_as_if_dense(integral);
  }
}

// Its two roots near 1/100 differ by about 2 / 100^(n / 2 + 1).
TEST(mignotte_of_high_degree) {
  const int64_t n = emulated() ? 2000 : 20000;
  const Numbers a = of_terms({{0, -1}, {1, 200}, {2, -10000}, {n, 1}});
  mpz_class scale;
  mpz_ui_pow_ui(raw(scale), 100, n / 2 + 1);
  Roots roots(a);
  assert_int_equal(roots.count, 4);
  const mpq_class width(1, scale << 20);
  for (const int i : {1, 2}) {
    expect_ok(poly_z_refine_root(raw(roots.lo[i]), raw(roots.hi[i]), raw(a), n + 1, raw(width)));
    const mpq_class offset = (roots.lo[i] - mpq_class(1, 100)) * scale;
    assert_true(abs(offset - (2 * i - 3)) < 1e-5);
  }
}

TEST(polynomials_in_a_high_power) {
  const Numbers cubic{1, -3, 0, 1},
      close = product<mpz_class>({-3, 1}, {-3 * power_of_two(70) - 1, power_of_two(70)});
  for (const int64_t k : {70, 71}) {
    expect_simple(inflated(cubic, k), Roots(inflated(cubic, k)), k % 2 == 0 ? 4 : 3);
    expect_simple(inflated(close, k), Roots(inflated(close, k)), k % 2 == 0 ? 4 : 2);
  }
  const Numbers a = product(inflated({-2, 1}, 100000), {0, 0, 1});
  const Roots roots(a, raw(mpq_class(1, power_of_two(70))));
  assert_true((roots.multiplicity == std::vector<int64_t>{1, 2, 1} && roots.lo[0] == -roots.hi[2]));
  assert_true(std::abs(roots.lo[2].get_d() - std::pow(2, 1e-5)) < 1e-15);
}

// Newton's steps, on both sides of the length from which values are summed in blocks.
TEST(refinement_to_many_digits) {
  const Numbers odd = product(chebyshev(9), {-5, 3}),
                dyadic = product(odd, {-12345, power_of_two(90)});
  for (const int64_t bits : {120, 400, 700, 2500}) {
    const mpq_class width(1, power_of_two(bits));
    expect_simple(odd, Roots(odd, raw(width)), 10);
    expect_simple(chebyshev(22), Roots(chebyshev(22), raw(width)), 22);
    const Roots roots(dyadic, raw(width));
    expect_simple(dyadic, roots, 11);
    assert_true(roots.lo[5] == roots.hi[5]);
  }
}

// Every cut loses most, and in one direction, where all bits are ones and all terms positive.
TEST(values_keep_their_error_bound) {
  using namespace libpoly::roots;
  Random random(5);
  for (int i = 0; i < (emulated() ? 30 : 300); ++i) {
    describe("case %d", i);
    const bool worst = i % 2 == 0;
    const int64_t count = random.between(1, 20), step = random.between(1, 3),
                  bits = random.pick(std::array{3, 60, 700}), places = bits + random.between(-2, 2),
                  unit = -random.between(0, 3 * bits);
    const mpz_class top = worst ? power_of_two(bits) - 1 : random_number(random, bits);
    const Numbers a =
        worst ? Numbers(count, power_of_two(40) - 1) : random_numbers(random, count, 40);
    std::vector<int64_t> exponents{0};
    while (std::ssize(exponents) < count)
      exponents.push_back(exponents.back() + (i % 3 == 0 ? random.between(1, 4) : 1));
    Numbers dense(exponents.back() * step + 1);
    for (int64_t k = 0; k < count; ++k) dense[exponents[k] * step] = a[k];
    mpz_class exact = 0;  // times 2^(places degree)
    for (int64_t k = std::ssize(dense) - 1, shift = 0; k >= 0; --k, shift += places)
      exact = exact * top + (dense[k] << shift);

    const IntegerPolynomial f({raw(a), a.size()}, step, i % 3 == 0 ? exponents.data() : nullptr);
    const Integer value = scaled_value(f, Dyadic(Integer(*raw(top)), -places), unit);
    const mpz_class one = power_of_two(places * f.degree());
    expect(2 * abs(mpz_class(&value) * one - (exact << -unit)) < 3 * one, "the bound");
  }
}

TEST(the_same_on_any_threads) {
  const Numbers a = product(chebyshev(40), {-1, 1000, 7});
  const mpq_class width(1, power_of_two(200));
  for (const Numbers& b : {a, lengthened(a), of_terms({{0, -1}, {1, 9}, {50, -9}, {201, 1}})}) {
    const Roots serial(b, raw(width));
    on_each_team([&] { expect(Roots(b, raw(width)) == serial, "the same intervals"); });
  }
}

TEST(what_broke_other_libraries) {
  const Roots negative_lead({0, 2, -2}), on_an_end({1, 6, 12, 10, 3}),
      monomial({0, 0, 0, 0, 0, 0, 0, 5});
  assert_true((negative_lead.count == 2 && negative_lead.hi[0] == 0 && negative_lead.lo[1] <= 1 &&
               negative_lead.hi[1] >= 1));
  assert_true((on_an_end.multiplicity == std::vector<int64_t>{3, 1}));
  expect_by_sturm({1, 6, 12, 10, 3}, on_an_end);
  assert_true(monomial.lo == Fractions{0} && monomial.hi == Fractions{0} &&
              monomial.multiplicity[0] == 7);
}

// A simple root and a double one change the sign of the polynomial, but not of its simple part.
TEST(what_cannot_be_refined) {
  const Numbers small = product<mpz_class>({0, -1, 3}, {4, -4, 1});  // 0, 1/3, and 2 twice
  const mpq_class width(1, 1000);
  for (const Numbers& a : {small, lengthened(small), product(small, of_terms({{0, 1}, {400, 1}}))})
    for (auto [lo, hi] : std::vector<std::pair<mpq_class, mpq_class>>{
             {{1, 4}, 3}, {0, 1}, {{1, 3}, 1}, {1, 2}, {-1, 1}, {1, {1, 4}}, {1, 1}, {3, 4}})
      expect_status(poly_z_refine_root(raw(lo), raw(hi), raw(a), std::ssize(a), raw(width)),
                    POLY_EINVAL, "isolate");
}

TEST(bad_input) {
  const Numbers a{-2, 0, 1, 0};
  Fractions lo(2, 5), hi(2, 6);
  int64_t count = -1;
  expect_status(poly_z_real_roots(raw(lo), raw(hi), nullptr, &count, nullptr, 0, nullptr),
                POLY_EINVAL, "zero polynomial");
  expect_status(poly_z_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(mpq_class(0))),
                POLY_EINVAL, "width");
  expect_status(poly_z_real_roots(raw(lo), raw(lo), nullptr, &count, raw(a), 4, nullptr),
                POLY_EINVAL, "overlap");
  expect_status(poly_z_count_real_roots(&count, raw(a), 4, raw(hi), raw(lo)), POLY_EINVAL, "from");
  expect_status(poly_z_refine_root(raw(lo), raw(hi), raw(a), 4, raw(lo)), POLY_EINVAL, "isolate");
  expect_status(poly_q_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(a[1]), nullptr),
                POLY_EDIVZERO, "aden");
  assert_true(count == -1 && lo[0] == 5);
  expect_ok(poly_q_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(a[2]), nullptr));
  assert_int_equal(count, 2);
}
