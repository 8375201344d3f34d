// Slim integers, and the algorithms for tiny, sparse and lopsided operands over Z and Q.
#include <numeric>

#include "level2/z/slim.h"
#include "tests/support/field.h"
#include "tests/support/harness.h"
#include "tests/support/results.h"

using namespace libpoly::z;
using reference::product;

namespace {

const reference::Textbook<reference::Rationals> book;

int cases(int count) { return emulated() ? count / 8 : count; }

Fractions fractions(const Numbers& a) { return OverQ{a}.fractions(); }

void expect_same(Slim got, const mpz_class& expected, const char* what) {
  const AsMpz value(got);
  expect(mpz_cmp(&value, raw(expected)) == 0, what);
  expect(got.is_small() == (abs(expected) < power_of_two(62)), "one form for each value");
}

mpz_class any_number(Random& random) {
  const int64_t bits = random.below(2) == 0 ? random.between(60, 66) : random_bits(random, 400);
  return random_number(random, random.below(4) == 0 ? 3 : bits);
}

// x^valuation f(x^stride), where f has this length, and zeros in some of its inner places.
Numbers shaped(Random& random, int64_t length, int64_t bits, int64_t valuation = 0,
               int64_t stride = 1) {
  Numbers a(valuation + (length - 1) * stride + 1);
  const uint64_t odds = random.below(3) == 0 ? 1 + length / 3 : 1;
  for (int64_t i = 0; i < length; ++i) {
    mpz_class& x = a[valuation + i * stride];
    if (random.below(odds) == 0) x = random_number(random, bits);
    if ((i == 0 || i == length - 1) && (x == 0 || random.below(4) == 0))
      x = random.between(0, 1) * 2 - 1;
  }
  return a;
}

// Two operands that share a stride, and often a factor.
std::pair<Numbers, Numbers> shaped_pair(Random& random, int64_t a_most, int64_t b_most,
                                        int64_t bits) {
  const int64_t stride = random.below(2) == 0 ? 1 : random.between(2, 4);
  const auto one = [&](int64_t most) {
    return shaped(random, random.between(1, most), bits,
                  random.below(3) == 0 ? random.between(1, 9) : 0, stride);
  };
  const Numbers common = random.below(2) == 0 ? Numbers{1} : one(3);
  return {product(common, one(a_most)), product(common, one(b_most))};
}

void check_divisions(const OverQ& a, const OverQ& b) {
  const auto [quotient, remainder] = book.divrem(fractions(a.top), fractions(b.top));
  Result q(a.size()), r(b.size());
  expect_ok(poly_z_pseudo_divrem(RESULT(q), RESULT(r), POLY(a.top), POLY(b.top)));
  mpz_class scale;
  mpz_pow_ui(raw(scale), raw(b.top.back()), q.length);
  expect(fractions(q.numbers()) == product(quotient, {scale}), "the pseudo-quotient");
  expect(fractions(r.numbers()) == product(remainder, {scale}), "the pseudo-remainder");

  expect_ok(poly_q_divrem(RESULT_Q(q), RESULT_Q(r), OVER_Q(a), OVER_Q(b)));
  expect_equal(q.over_q(), product(quotient, {mpq_class(b.bottom) / a.bottom}));
  expect_equal(r.over_q(), product(remainder, {mpq_class(1) / a.bottom}));

  const bool exact = remainder.empty() && std::ranges::all_of(quotient, [](const mpq_class& x) {
                       return x.get_den() == 1;
                     });
  int divisible = -1;
  expect_ok(poly_z_divisible(&divisible, POLY(a.top), POLY(b.top)));
  expect(divisible == (exact ? 1 : 0), "the verdict");
  expect(poly_z_divexact(RESULT(q), POLY(a.top), POLY(b.top)) == (exact ? POLY_OK : POLY_EINEXACT),
         "the status");
  if (exact) expect(fractions(q.numbers()) == quotient, "the exact quotient");
}

// The chosen algorithms, which other tests check, know nothing of structure.
void check_gcd_and_resultant(const Numbers& a, const Numbers& b) {
  Result g(std::max(a.size(), b.size())), plain = g, u(a.size()), v(b.size());
  expect_ok(poly_z_gcd_using(RESULT(plain), POLY(a), POLY(b), POLY_ALG_CRT));
  expect_ok(poly_z_gcd(RESULT(g), POLY(a), POLY(b)));
  expect_equal(g.numbers(), plain.numbers());
  expect_ok(poly_z_gcd_cofactors(RESULT(g), RESULT(u), RESULT(v), POLY(a), POLY(b)));
  expect_equal(g.numbers(), plain.numbers());
  expect_equal(product(g.numbers(), u.numbers()), a);
  expect_equal(product(g.numbers(), v.numbers()), b);
  mpz_class r, by_primes;
  expect_ok(poly_z_resultant(raw(r), POLY(a), POLY(b)));
  expect_ok(poly_z_resultant_using(raw(by_primes), POLY(a), POLY(b), POLY_ALG_CRT));
  expect(r == by_primes, "the resultant");
}

}  // namespace

TEST(arithmetic_about_the_limits_of_a_word) {
  Random random(1);
  for (int i = 0; i < cases(20000); ++i) {
    describe("case %d", i);
    const mpz_class a = any_number(random), b = any_number(random), c = any_number(random);
    const Slim x(*raw(a)), y(*raw(b)), z(*raw(c));
    Arena arena;
    expect_same(arena.own(-x), -a, "the negative");
    expect_same(arena.sum({x, y}, {-z, x}), a * (b - c), "the sum");
    expect_same(arena.sum({x, y}, 40,
                          [&](int64_t k) {
                            return Arena::Term{z, k % 8 == 0 ? -y : y};
                          }),
                (a + 30 * c) * b, "the long sum");
    expect_same(arena.power(-x, 3), -a * a * a, "the power");
    expect_same(arena.gcd(arena.product(x, z), arena.product(y, z)), gcd(a * c, b * c), "the gcd");
    expect(Arena::divides(y, x) == (mpz_divisible_p(raw(a), raw(b)) != 0), "divisibility");
    if (b == 0) continue;
    expect_same(arena.quotient(arena.product(x, y), -y), -a, "the quotient");
    const Slim whole = arena.quotient_of_sum(arena.sum({x, y}, {z, i % 2}), y, Arena::checked);
    expect(whole.is_none() == (c * (i % 2) % b != 0), "whether it is whole");
    if (!whole.is_none()) expect_same(whole, a + c * (i % 2) / b, "the checked quotient");
  }
}

TEST(values_outlast_the_growth_of_their_arena) {
  Arena arena;
  const Slims powers = arena.zeros(3000);
  for (Slim power = 1; Slim & x : powers) x = std::exchange(power, arena.product(power, -77));
  for (mpz_class power = 1; const Slim x : powers) {
    expect_same(x, power, "a power");
    power *= -77;
  }
}

TEST(evaluation_in_blocks) {
  Random random(2);
  for (int i = 0; i < cases(400); ++i) {
    describe("case %d", i);
    const OverQ a{shaped(random, random.length(i % 4 == 0 ? 300 : 70), random_bits(random, 700)),
                  random.between(1, 9)};
    const auto number = [&] {
      return mpz_class(random_number(random, random_bits(random, i % 3 == 0 ? 130 : 9))
                       << random.below(3));
    };
    const mpz_class point = number();
    mpz_class value;
    expect_ok(poly_z_evaluate(raw(value), POLY(a.top), raw(point)));
    expect(value == reference::evaluate(a.top, point), "the integer");
    mpq_class x(point, abs(number()) + 1), y;
    expect_ok(poly_q_evaluate(raw(y), OVER_Q(a), raw(x)));
    x.canonicalize();
    expect(y == reference::evaluate(a.fractions(), x), "the fraction");
  }
}

TEST(divisions_of_every_shape) {
  Random random(3);
  for (int i = 0; i < cases(500); ++i) {
    describe("case %d", i);
    auto [a, b] =
        shaped_pair(random, 60, i % 4 == 0 ? 70 : 10, random_bits(random, i % 5 == 0 ? 130 : 6));
    if (i % 3 == 0) a = product(a, b);
    if (i % 6 == 0) a[random.below(a.size() - a.size() / 8)] *= 2;
    check_divisions({a, random.between(1, 12)}, {b, random.between(1, 12)});
  }
}

// Their denominators grow far more slowly than the powers of the constant term.
TEST(series_inverses_of_every_shape) {
  Random random(4);
  for (int i = 0; i < cases(150); ++i) {
    describe("case %d", i);
    const Numbers factor =
        shaped(random, random.length(i % 5 == 0 ? 60 : 4), 3, 0, random.between(1, 3));
    const OverQ a{product(product(factor, factor), {random.between(1, 3)}), random.between(1, 12)};
    OverQ c{Numbers(random.length(i % 10 == 0 ? 220 : 60), 9)};
    expect_ok(poly_q_series_inv(OVER_Q(c), OVER_Q(a)));
    expect_equal(c, book.series({1}, a.fractions(), c.size()));
    if (a.top[0] != 1) continue;
    expect_ok(poly_z_series_inv(POLY(c.top), POLY(a.top)));
    expect_equal(c, book.series({1}, fractions(a.top), c.size()));
  }
}

TEST(short_inverses_of_the_exponential_series) {
  for (Numbers f{1}; f.size() < 28; f.emplace_back(1)) {
    OverQ a{f, f[0]}, c{Numbers(f.size())};
    expect_ok(poly_q_series_inv(OVER_Q(c), OVER_Q(a)));
    expect_equal(c, book.series({1}, a.fractions(), c.size()));
    for (mpz_class& x : f) x *= f.size();
  }
}

TEST(gcds_and_resultants_of_every_shape) {
  Random random(5);
  for (int i = 0; i < cases(600); ++i) {
    describe("case %d", i);
    const bool lopsided = i % 8 == 0;
    const auto [a, b] = shaped_pair(random, lopsided ? 900 : 14, lopsided ? 4 : 14,
                                    random_bits(random, i % 8 == 1 ? 300 : 5));
    check_gcd_and_resultant(a, b);
    check_gcd_and_resultant(b, a);
  }
}

// The widths cross those of straight-line code, of words, and of a folded inverse. Powers of 2 in
// the leading coefficients widen the modulus.
TEST(remainders_modulo_powers_of_two) {
  Random random(8);
  for (int i = 0; i < cases(150); ++i) {
    describe("case %d", i);
    const int64_t bits = random_bits(random, i % 3 == 0 ? 1500 : 150);
    Numbers a = random_numbers(random, random.between(3, 8), bits),
            b = random_numbers(random, a.size() - random.below(2), bits);
    for (Numbers* f : {&a, &b})
      f->back() = (2 * f->back() + 1) << random.pick(std::array{0, 0, 9, 70});
    check_gcd_and_resultant(a, b);
  }
}

TEST(binomials_and_trinomials) {
  Random random(9);
  for (int i = 0; i < cases(100); ++i) {
    describe("case %d", i);
    Numbers a(random.between(22, 150)), b(i % 2 == 0 ? a.size() - 1 : random.between(22, 150));
    const int64_t most = i % 4 == 1 ? 1 : 3;
    for (Numbers* f : {&a, &b})
      for (mpz_class* x : {&f->front(), &f->back()})
        *x = random.between(1, most) * (2 * random.between(0, 1) - 1);
    if (i % 2 == 0) a[random.between(1, 3)] = 5;
    for (size_t k = 1; i % 2 == 0 && k < a.size(); ++k) b[k - 1] = a[k] * k;
    check_gcd_and_resultant(a, b);
  }
}

// With the root 2, results double at each step and so pass the prime. Without it, some stay short.
TEST(results_about_the_size_of_one_prime) {
  for (const mpz_class& unit : Numbers{1, 300})
    for (int64_t length = 21; length < 60; length += emulated() ? 9 : 1) {
      Numbers factor(70, unit);
      factor.front() = factor.back() = 1;
      const Numbers b = product(factor, {-2, 1});
      Numbers a(b.size() + length - 1);
      a.back() = 1;
      check_divisions({a}, {b});
      check_divisions({product(Numbers(length, 3), b)}, {b});
      for (const Numbers& f : {product(factor, {1, -2}), factor}) {
        OverQ c{Numbers(length + 30)};
        expect_ok(poly_z_series_inv(POLY(c.top), POLY(f)));
        expect_equal(c, book.series({1}, fractions(f), c.size()));
      }
    }
}

TEST(extended_gcds_of_every_shape) {
  Random random(6);
  for (int i = 0; i < cases(200); ++i) {
    describe("case %d", i);
    const auto [f, h] = shaped_pair(random, 16, 16, random_bits(random, i % 8 == 0 ? 70 : 4));
    const OverQ a{f, random.between(1, 12)},
        b{i % 16 == 1 ? product(f, {-2}) : h, random.between(1, 12)};
    Result g(f.size() + h.size()), s = g, t = g;
    const auto expected = book.xgcd(a.fractions(), b.fractions());
    expect_ok(poly_q_xgcd(RESULT_Q(g), RESULT_Q(s), RESULT_Q(t), OVER_Q(a), OVER_Q(b)));
    expect_equal(g.over_q(), expected[0]);
    expect_equal(s.over_q(), expected[1]);
    expect_equal(t.over_q(), expected[2]);
  }
}

// -3 x^v (x^8 - 2)^2 (x^8 + 1)^5, where x joins a factor or comes before, between or after them.
TEST(square_free_parts_with_a_valuation_and_a_stride) {
  const Numbers twice{-2, 0, 0, 0, 0, 0, 0, 0, 1}, five_times{1, 0, 0, 0, 0, 0, 0, 0, 1}, x{0, 1};
  for (int64_t v = 0; v <= 6; ++v) {
    Numbers a{-3}, factors(200), expected;
    std::vector<int64_t> lengths(100), powers(100), expected_powers;
    for (int64_t e = 1; e <= 6; ++e) {
      const Numbers f = product(e == 2   ? twice
                                : e == 5 ? five_times
                                         : Numbers{1},
                                e == v ? x : Numbers{1});
      for (int64_t k = 0; k < e; ++k) a = product(a, f);
      if (f.size() == 1) continue;
      expected.insert(expected.end(), f.begin(), f.end());
      expected_powers.push_back(e);
    }
    mpz_class content;
    int64_t count = 0;
    expect_ok(poly_z_squarefree(raw(content), raw(factors), lengths.data(), powers.data(), &count,
                                POLY(a)));
    factors.resize(std::reduce(lengths.begin(), lengths.end()));
    powers.resize(count);
    expect(content == -3 && powers == expected_powers, "the content and the multiplicities");
    expect_equal(factors, expected);
  }
}

TEST(shifts_of_few_terms) {
  Random random(7);
  for (int i = 0; i < cases(40); ++i) {
    Numbers a(random.between(100, 300)), expected(a.size());
    for (int64_t k = random.length(12); k > 0; --k) a[random.below(a.size())] = any_number(random);
    const mpz_class by = i % 2 == 0 ? mpz_class(i % 4 - 1) : random_number(random, 70);
    expect_ok(poly_z_taylor_shift_using(raw(expected), POLY(a), raw(by), POLY_ALG_SCHOOLBOOK));
    expect_ok(poly_z_taylor_shift(raw(a), POLY(a), raw(by)));
    expect_equal(a, expected);
  }
}

// Here results are the operands' own long coefficients, in other places.
TEST(results_that_overwrite_what_they_borrowed) {
  const mpz_class big = power_of_two(200) + 1, other = power_of_two(300) + 3;
  Numbers a{0, big, other, 0}, b{0, 0, 0, 1};
  int64_t nq = -1, nr = -1;
  expect_ok(poly_z_pseudo_divrem(raw(b), &nq, raw(a) + 1, &nr, raw(a), 3, POLY(b)));
  expect(nq == 0 && nr == 3, "the lengths");
  expect_equal(a, {0, 0, big, other});
  mpq_class y(big, other);
  expect_ok(poly_q_evaluate(raw(y), mpq_denref(raw(y)), 1, mpq_numref(raw(y)), raw(y)));
  expect(y == mpq_class(other) / big, "the reciprocal");
}
