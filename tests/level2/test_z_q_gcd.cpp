// Division and gcd over the integers and the rationals.
#include <numeric>

#include "level1/crt/wide_basis.h"
#include "tests/support/field.h"
#include "tests/support/harness.h"
#include "tests/support/results.h"

using libpoly::Threshold;
using reference::product;
using reference::trimmed;

namespace {

const reference::Textbook<reference::Rationals> book;

int cases(int count) { return emulated() ? count / 8 : count; }

Numbers nonzero(Random& random, int64_t most_length, int64_t bits) {
  Numbers a = random_numbers(random, random.length(most_length), bits);
  a[0] = trimmed(a).empty() ? 1 : a[0];
  return a;
}

Fractions fractions(const Numbers& a) { return OverQ{a}.fractions(); }

mpz_class content(const Numbers& a) {
  mpz_class common;
  for (const mpz_class& x : a) common = gcd(common, x);
  return common;
}

mpz_class first_prime(int index) { return libpoly::WideFamily::fastest().primes[index]; }

void check_division(const Numbers& a, const Numbers& b, const std::optional<Numbers>& expected) {
  for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_CRT}) {
    describe("%zu by %zu, algorithm %d", a.size(), b.size(), algorithm);
    Result q(a.size());
    int divisible = -1;
    expect_ok(poly_z_divisible_using(&divisible, POLY(a), POLY(b), algorithm));
    expect(divisible == (expected ? 1 : 0), "the same verdict");
    expect(poly_z_divexact_using(RESULT(q), POLY(a), POLY(b), algorithm) ==
               (expected ? POLY_OK : POLY_EINEXACT),
           "the status");
    if (expected) expect_equal(q.numbers(), trimmed(*expected));
  }
}

void check_gcd(const Numbers& a, const Numbers& b) {
  const Fractions monic = book.xgcd(fractions(a), fractions(b))[0];
  const mpq_class resultant = book.resultant(fractions(a), fractions(b));
  for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_EUCLID, POLY_ALG_CRT}) {
    describe("%zu and %zu, algorithm %d", a.size(), b.size(), algorithm);
    Result g(std::max(a.size(), b.size())), alone = g, u(a.size()), v(b.size());
    mpz_class r;
    expect_ok(
        poly_z_gcd_cofactors_using(RESULT(g), RESULT(u), RESULT(v), POLY(a), POLY(b), algorithm));
    expect_ok(poly_z_gcd_using(RESULT(alone), POLY(a), POLY(b), algorithm));
    expect_ok(poly_z_resultant_using(raw(r), POLY(a), POLY(b), algorithm));
    const Numbers found = g.numbers();
    expect(r == resultant, "the resultant");
    expect_equal(alone.numbers(), found);
    expect_equal(product(found, u.numbers()), trimmed(a));
    expect_equal(product(found, v.numbers()), trimmed(b));
    expect(content(found) == gcd(content(a), content(b)), "the content");
    expect(found.empty() ? monic.empty()
                         : found.back() > 0 && OverQ{found, found.back()}.fractions() == monic,
           "the gcd");
  }
}

}  // namespace

TEST(exact_division) {
  Random random(1);
  for (int i = 0; i < cases(160); ++i) {
    const int64_t length = i % 8 == 0 ? 6 : 150, bits = i % 8 == 0 ? 30000 : 300;
    const Numbers b = nonzero(random, length, random_bits(random, bits)),
                  q = random_numbers(random, random.length(length), random_bits(random, bits));
    Numbers a = product(q, b);
    check_division(a, b, q);
    if (trimmed(b).size() < 2) continue;
    a[random.below(trimmed(b).size() - 1)] += i % 2 == 0
                                                  ? mpz_class(b[0] + 1 - (b[0] == -1 ? 1 : 0))
                                                  : mpz_class(first_prime(0) * first_prime(1));
    check_division(a, b, std::nullopt);
  }
}

// The twos at the divisor's ends decide which of them a guess starts from.
TEST(quotients_about_the_limits_of_a_guess) {
  Random random(9);
  const int64_t most = libpoly::tuned(Threshold::word_division_length);
  for (int64_t bits = 40; bits < 132; bits += emulated() ? 31 : 1) {
    const int64_t length = bits % 32 < 2 ? most / 2 + bits % 2 * 2 * most : 4;
    Numbers b = random_numbers(random, length, 150);
    b.back() = (2 * random_number(random, 140) + 1) << (bits % 3 == 0 ? 0 : 50 + bits % 4);
    b.front() = (2 * random_number(random, 140) + 1) << (bits % 5 == 0 ? 0 : 47 + bits % 19);
    const Numbers q(length, (bits % 2 == 0 ? 1 : -1) * (power_of_two(bits) - 1));
    Numbers a = product(q, b);
    check_division(a, b, q);
    a[length] += power_of_two(128);
    check_division(a, b, std::nullopt);
  }
}

// The sums reach the limits of each kernel and of a word, and the lengths those of a block.
TEST(division_in_words_about_its_limits) {
  Random random(11);
  for (int i = 0; i < cases(600); ++i) {
    const int64_t most = i % 40 == 0 ? 500 : 40, nq = random.length(most), nb = random.length(most),
                  bits = random.between(i % 2 == 0 ? 2 : 44, 66),
                  q_bits = random.between(1, bits - 1);
    Numbers q = random_numbers(random, nq, q_bits), b = random_numbers(random, nb, bits - q_bits);
    q.back() = power_of_two(q_bits) - 1;
    b.back() = 1 - power_of_two(bits - q_bits);
    Numbers a = product(q, b);
    check_division(a, b, q);
    if (std::ranges::count(b, 0) == nb - 1) continue;
    a[random.below(a.size() - 1)] += b.back() * power_of_two(i % 3 == 0 ? 64 : random.below(20));
    check_division(a, b, std::nullopt);
  }
  for (const int64_t length : {513, 514, 799, 800})
    check_division(product(Numbers(length, -3), Numbers(length, 5)), Numbers(length, 5),
                   Numbers(length, -3));
}

// None is exact, though modulo 2^64 some are, or begin as if they were.
TEST(quotients_that_only_hold_in_a_word) {
  const mpz_class big = power_of_two(32);
  check_division({big, 1}, {1, big + 1}, std::nullopt);
  check_division({big, big + 1, big}, {1, big}, std::nullopt);
  check_division({big, 0}, {1, big}, std::nullopt);
  check_division({big, 1, big}, {1, big}, std::nullopt);
  check_division({1}, {3}, std::nullopt);
  check_division({6, 3}, {4, 3}, std::nullopt);
}

// The operands are equally large, so the guess is modulo 2^64, where the dividend is 0.
TEST(a_guess_that_is_zero) {
  for (const int64_t length : {3, 40}) {
    Numbers b(length, power_of_two(100));
    b.front() = b.back() = 1;
    check_division(Numbers(2 * length, power_of_two(100)), b, std::nullopt);
  }
}

TEST(quotients_that_are_larger_than_the_dividend_or_not_whole) {
  Numbers b = {1}, q = {1};
  for (int i = 0; i < 40; ++i) {
    b = product(b, {-1, 1});
    q = product(q, Numbers(12, 1));
  }
  check_division(product(b, q), b, q);
  check_division(product(Numbers{2, 1, 2}, b), product({2}, b), std::nullopt);
  const Numbers unlucky = {1, 5, first_prime(0) * first_prime(1)};
  check_division(product(q, unlucky), unlucky, q);
}

TEST(pseudo_division) {
  Random random(2);
  for (int i = 0; i < cases(150); ++i) {
    const Numbers a = random_numbers(random, random.between(0, 70), 60),
                  b = nonzero(random, 40, 30);
    Result q(a.size()), r(b.size());
    expect_ok(poly_z_pseudo_divrem(RESULT(q), RESULT(r), POLY(a), POLY(b)));
    mpz_class scale;
    mpz_pow_ui(raw(scale), raw(trimmed(b).back()), q.length);
    expect(std::pair(fractions(q.numbers()), fractions(r.numbers())) ==
               book.divrem(fractions(product(a, {scale})), fractions(b)),
           "the division");
  }
}

TEST(gcd_and_resultant) {
  Random random(3);
  for (int i = 0; i < cases(200); ++i) {
    const int64_t bits = random_bits(random, i % 10 == 0 ? 4000 : 100),
                  length = i % 10 == 0 ? 4 : 8;
    const Numbers common = nonzero(random, i % 2 == 0 ? 1 : length, bits);
    check_gcd(product(common, random_numbers(random, random.between(0, length), bits)),
              product(common, random_numbers(random, random.between(0, length), bits)));
  }
  check_gcd({-4851, 1}, product(Numbers{-4851, 1}, {1, 2}));
}

// The values of x and x + 2^k share a factor at every power of two, which spoils some tries.
TEST(gcd_by_values_on_both_sides_of_its_limit) {
  for (const int64_t limbs : {0, 3, 1024}) {
    const Override most(Threshold::heuristic_gcd_limbs, limbs);
    Random random(10);
    for (int64_t bits = 1; bits < 130; bits += emulated() ? 14 : 1) {
      const Numbers common = nonzero(random, 4, bits), full(3, power_of_two(bits) - 1);
      check_gcd(product(common, nonzero(random, 4, 3)), product(common, nonzero(random, 4, 3)));
      check_gcd(product(full, {0, 1}), product(full, {256, 1}));
      check_gcd({0, 0, 1}, {power_of_two(bits), 0, 1});
    }
  }
}

TEST(gcd_in_words_about_its_limits) {
  Random random(12);
  for (int64_t bits = 2; bits < 66; bits += emulated() ? 9 : 1) {
    const mpz_class full = power_of_two(bits) - 1;
    check_gcd({0, 0, full}, {0, full, 1 - full, full});
    check_gcd({0, 1, full}, {0, 2, 0, full});
    check_gcd({-full, 0, full}, {full, full});
    for (const int64_t length : {3, 20}) {
      const int64_t common_bits = random.between(1, bits - 1);
      const Numbers common = nonzero(random, length, common_bits);
      check_gcd(product(common, nonzero(random, length, bits - common_bits)),
                product(common, nonzero(random, length, bits - common_bits)));
    }
  }
  for (const mpz_class& common : Numbers{1, 1125625028935681})
    check_gcd(product(Numbers{1, common}, {2, 1}),
              product(Numbers{1, common}, {3, 1125625028935681 / common}));
  // The resultant of these is the prime for such short coefficients.
  const Numbers unlucky[] = {{998244353 % 30000, 30000}, {-(998244353 / 30000), 1}};
  check_gcd(unlucky[0], unlucky[1]);
  check_gcd(product(unlucky[0], {1, 1}), product(unlucky[1], {1, 1}));
}

TEST(long_gcds_about_the_limit_for_words) {
  Random random(13);
  for (const int64_t length : {1598, 1599, 1600}) {
    Numbers common = random_numbers(random, length / 2, 10),
            u = random_numbers(random, length - length / 2 + 1, 10);
    common.back() = u.back() = 1;
    const Numbers a = product(common, u), b = reference::sum(a, common);
    Result g(a.size());
    expect_ok(poly_z_gcd(RESULT(g), POLY(a), POLY(b)));
    expect_equal(g.numbers(), common);
  }
}

// Modulo the first primes, the cofactors have a common root, or a leading coefficient vanishes.
TEST(unlucky_primes) {
  for (const mpz_class& bad :
       Numbers{first_prime(0), first_prime(1), first_prime(0) * first_prime(1) * first_prime(3)})
    for (const Numbers& common :
         {Numbers{1}, {power_of_two(300) + 1, -7, 1}, {3, bad}, {bad + 1, 1}}) {
      check_gcd(product(common, {1, 1}), product(common, {1 + bad, 1}));
      check_gcd(product(common, {1, 3, 2}), product(common, {1 + bad, 1}));
      check_gcd(product(common, {1, 3, bad}), product(common, {5, bad}));
    }
}

TEST(long_operands_on_any_number_of_threads) {
  on_each_team([] {
    Random random(4);
    const auto monic = [&](int64_t length, int64_t bits) {
      Numbers f(length, 1);
      for (int64_t i = 0; i + 1 < length; ++i) f[i] = random_number(random, bits) + i;
      return f;
    };
    for (const auto& [length, bits] :
         {std::pair(emulated() ? 40 : 300, 200), std::pair(6, 22000)}) {
      const Numbers planted = monic(length, bits), u = monic(length, bits);
      const Numbers a = product(planted, u),
                    b = product(planted, reference::sum(product(u, {3, 1}), {1}));
      Result g(b.size());
      expect_ok(poly_z_gcd(RESULT(g), POLY(a), POLY(b)));
      expect_equal(g.numbers(), planted);
    }
  });
}

TEST(square_free_decomposition) {
  Random random(5);
  for (int i = 0; i < cases(80); ++i) {
    Numbers a = {random_number(random, 20)};
    for (int64_t k = random.between(0, 3); k > 0; --k) {
      const Numbers factor = nonzero(random, 4, random_bits(random, 40));
      for (int64_t e = random.length(5); e > 0; --e) a = product(a, factor);
    }
    Numbers factors(2 * a.size() - 2), rebuilt(1), radical = {1};
    std::vector<int64_t> lengths(a.size() - 1), powers(a.size() - 1);
    int64_t count = -1;
    expect_ok(poly_z_squarefree(raw(rebuilt), raw(factors), lengths.data(), powers.data(), &count,
                                POLY(a)));
    auto next = factors.begin();
    for (int64_t k = 0; k < count; next += lengths[k++]) {
      const Numbers f(next, next + lengths[k]);
      expect(f.size() > 1 && f.back() > 0 && content(f) == 1 &&
                 powers[k] > (k > 0 ? powers[k - 1] : 0),
             "a normal factor");
      radical = product(radical, f);
      for (int64_t e = 0; e < powers[k]; ++e) rebuilt = product(rebuilt, f);
    }
    expect_equal(trimmed(rebuilt), trimmed(a));
    Fractions slope;
    for (size_t k = 1; k < radical.size(); ++k) slope.emplace_back(radical[k] * k);
    expect(book.xgcd(fractions(radical), slope)[0].size() == 1, "square-free and coprime factors");
  }
}

TEST(series_inverses) {
  Random random(6);
  for (int i = 0; i < cases(80); ++i) {
    OverQ a{nonzero(random, 50, 40), random.between(1, 100)}, c{Numbers(random.between(0, 60), 9)};
    a.top[0] = i % 2 == 0 ? i % 4 - 1 : random.between(2, 50) * (i % 4 - 2);
    if (i % 2 == 0) {
      expect_ok(poly_z_series_inv(POLY(c.top), POLY(a.top)));
      expect_equal(c, book.series({1}, fractions(a.top), c.size()));
    }
    expect_ok(poly_q_series_inv(OVER_Q(c), OVER_Q(a)));
    expect_equal(c, book.series({1}, a.fractions(), c.size()));
  }
  const OverQ a{{2, 1}};
  OverQ c{Numbers(3)};
  expect_status(poly_z_series_inv(POLY(c.top), POLY(a.top)), POLY_ENOTUNIT, "constant term");
  expect_ok(poly_q_series_inv(OVER_Q(c), OVER_Q(a)));
  expect_equal(c, {mpq_class(1, 2), mpq_class(-1, 4), mpq_class(1, 8)});
}

TEST(division_and_gcd_over_the_rationals) {
  Random random(7);
  for (int i = 0; i < cases(250); ++i) {
    describe("case %d", i);
    const Numbers common = nonzero(random, 4, 30);
    const auto operand = [&] {
      return OverQ{product(common, random_numbers(random, random.between(0, 7), 70)),
                   random.between(1, 60)};
    };
    const OverQ a = operand(), b = operand();
    Result g(12), alone(12), s(12), t(12), q(12), r(12);
    const auto expected = book.xgcd(a.fractions(), b.fractions());
    expect_ok(poly_q_gcd(RESULT_Q(alone), OVER_Q(a), OVER_Q(b)));
    expect_ok(poly_q_xgcd(RESULT_Q(g), RESULT_Q(s), RESULT_Q(t), OVER_Q(a), OVER_Q(b)));
    expect_equal(alone.over_q(), expected[0]);
    expect_equal(g.over_q(), expected[0]);
    expect_equal(s.over_q(), expected[1]);
    expect_equal(t.over_q(), expected[2]);
    if (trimmed(b.top).empty()) continue;
    expect_ok(poly_q_divrem(RESULT_Q(q), RESULT_Q(r), OVER_Q(a), OVER_Q(b)));
    expect_equal(q.over_q(), book.divrem(a.fractions(), b.fractions()).first);
    expect_equal(r.over_q(), book.divrem(a.fractions(), b.fractions()).second);
  }
}

TEST(equal_degrees_and_an_abrupt_drop) {
  OverQ a{Numbers(513)}, b{Numbers(513)};
  a.top[0] = -1;
  a.top[512] = b.top[0] = b.top[512] = 1;
  Result g(513), s(513), t(513);
  expect_ok(poly_q_xgcd(RESULT_Q(g), RESULT_Q(s), RESULT_Q(t), OVER_Q(a), OVER_Q(b)));
  expect_equal(g.over_q(), {1});
  expect_equal(s.over_q(), {mpq_class(-1, 2)});
  expect_equal(t.over_q(), {mpq_class(1, 2)});
}

TEST(reconstruction_of_every_small_residue) {
  for (int m = 2; m < 60; ++m)
    for (int top = 0; 2 * top < m; top += 1 + top / 3)
      for (int residue = 0; residue < m; ++residue) {
        const int bottom = top == 0 ? 3 : (m - 1) / (2 * top);
        std::optional<mpq_class> expected;
        for (int d = 1; d <= bottom; ++d)
          for (int n = -top; n <= top; ++n)
            if (std::gcd(d, m) == 1 && (n - residue * d) % m == 0) expected = mpq_class(n) / d;
        const Numbers given = {residue, top, bottom, m};
        mpq_class c;
        describe("%d mod %d, up to %d over %d", residue, m, top, bottom);
        const int status =
            poly_q_reconstruct(raw(c), raw(given), 1, raw(given[1]), raw(given[2]), raw(given[3]));
        expect(expected ? status == POLY_OK && c == *expected : status == POLY_EINEXACT,
               "the same fraction");
      }
}

TEST(reconstruction_of_long_fractions) {
  Random random(8);
  for (int i = 0; i < cases(60); ++i) {
    const int64_t bits = random_bits(random, 20000);
    mpz_class m;
    mpz_ui_pow_ui(raw(m), 1000003, bits / 9 + 2);
    Fractions expected, c(5);
    Numbers residues(5);
    for (mpz_class& residue : residues) {
      mpz_class bottom = abs(random_number(random, bits)) + 1;
      bottom += bottom % 1000003 == 0 ? 1 : 0;
      expected.push_back(OverQ{{random_number(random, bits)}, bottom}.fractions()[0]);
      mpz_invert(raw(residue), raw(expected.back().get_den()), raw(m));
      residue *= expected.back().get_num();
    }
    expect_ok(poly_q_reconstruct(raw(c), POLY(residues), nullptr, nullptr, raw(m)));
    expect(c == expected, "the fractions");
  }
}

TEST(overlap_and_bad_arguments) {
  Numbers a = {-1, 0, 1}, b = {1, 1, 0}, c(3, 7);
  const Numbers zero = {0}, one = {1};
  int64_t nq = -1, nr = -1;
  int divisible = -1;
  mpq_class fraction;
  expect_status(poly_z_divexact(raw(c), &nq, POLY(a), POLY(zero)), POLY_EDIVZERO, "b is");
  expect_status(poly_z_pseudo_divrem(raw(c), &nq, raw(c), &nr, POLY(a), POLY(b)), POLY_EINVAL,
                "q and r");
  expect_status(poly_z_gcd(raw(c), nullptr, POLY(a), POLY(b)), POLY_EINVAL, "ng is NULL");
  expect_status(poly_z_gcd(nullptr, &nq, POLY(a), POLY(b)), POLY_EINVAL, "g is NULL");
  expect_status(poly_z_series_inv(POLY(c), POLY(zero)), POLY_EDIVZERO, "constant term");
  expect_status(poly_q_gcd(raw(c), &nq, raw(c) + 1, POLY(a), raw(one), POLY(b), raw(one)),
                POLY_EINVAL, "g and gden");
  expect_status(poly_q_reconstruct(raw(fraction), POLY(one), raw(c), raw(c), raw(c)), POLY_EINVAL,
                "bounds");
  expect_equal(c, Numbers(3, 7));
  expect_ok(poly_z_divisible(&divisible, POLY(a), nullptr, 0));
  assert_true(divisible == 0 && nq == -1);
  expect_ok(poly_z_divexact(raw(a), &nq, POLY(a), POLY(b)));
  assert_true(nq == 2 && a[0] == -1 && a[1] == 1);
}
