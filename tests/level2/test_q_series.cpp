// Series over the rationals and the integers, against sums of powers on GMP's classes.
#include "level2/multimodular/primes.h"
#include "level2/q/series/denominators.h"
#include "level2/q/series/equation.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace {

using Call = decltype(&poly_q_series_exp);
using Taylor = std::function<mpq_class(int64_t)>;

OverQ over_q(const Fractions& a) {
  OverQ c;
  for (const mpq_class& x : a) c.bottom = lcm(c.bottom, x.get_den());
  for (const mpq_class& x : a) c.top.emplace_back(x * c.bottom);
  return c;
}

Fractions first(Fractions a, int64_t length) {
  a.resize(length);
  return a;
}

Fractions listed(const Taylor& term, int64_t length) {
  Fractions a;
  for (int64_t i = 0; i < length; ++i) a.push_back(term(i));
  return a;
}

// Horner's rule, on numerators.
Fractions composed(const Fractions& a, const Fractions& b, int64_t length) {
  const OverQ x = over_q(a), y = over_q(b);
  OverQ c{Numbers(length)};
  for (int64_t i = x.size() - 1; i >= 0 && length > 0; --i) {
    Numbers next(length);
    for (int64_t j = 0; j < length; ++j)
      for (int64_t k = 0; k < std::min(y.size(), length - j); ++k)
        mpz_addmul(raw(next[j + k]), raw(c.top[j]), raw(y.top[k]));
    c = {next, c.bottom * y.bottom};
    c.top[0] += x.top[i] * c.bottom;
    if (i % 4 == 0) c = over_q(c.fractions());
  }
  c.bottom *= x.bottom;
  return c.fractions();
}

mpq_class inverse_factorial(int64_t i) { return 1 / mpq_class(mpz_class::factorial(i)); }
mpq_class log_term(int64_t i) { return i == 0 ? mpq_class(0) : mpq_class(i % 2 == 1 ? 1 : -1) / i; }

Taylor binomial(const mpq_class& e) {
  return [e](int64_t i) {
    mpq_class term = 1;
    for (int64_t j = 0; j < i; ++j) term *= (e - j) / (j + 1);
    return term;
  };
}

// The terms of one parity, with alternating signs if `sign` is -1.
Taylor every_other(const Taylor& term, int parity, int sign) {
  return [=](int64_t i) {
    return i % 2 != parity ? mpq_class(0) : mpq_class(term(i) * (i % 4 >= 2 ? sign : 1));
  };
}

// From t' = 1 + t^2.
mpq_class tan_term(int64_t i) {
  static Fractions t = {0, 1};
  for (int64_t k = std::ssize(t); k <= i; ++k) {
    mpq_class sum;
    for (int64_t j = 0; j < k; ++j) sum += t[j] * t[k - 1 - j];
    t.emplace_back(sum / k);
  }
  return t[i];
}

mpq_class asin_term(int64_t i) { return abs(binomial({-1, 2})(i / 2)) / i; }

struct Function {
  const char* name;
  Call call;
  int constant;
  Taylor term;
};

const std::vector<Function>& functions() {
  static const std::vector<Function> all = {
      {"exp", poly_q_series_exp, 0, inverse_factorial},
      {"log", poly_q_series_log, 1, log_term},
      {"sqrt", poly_q_series_sqrt, 1, binomial({1, 2})},
      {"invsqrt", poly_q_series_invsqrt, 1, binomial({-1, 2})},
      {"sin", poly_q_series_sin, 0, every_other(inverse_factorial, 1, -1)},
      {"cos", poly_q_series_cos, 0, every_other(inverse_factorial, 0, -1)},
      {"sinh", poly_q_series_sinh, 0, every_other(inverse_factorial, 1, 1)},
      {"cosh", poly_q_series_cosh, 0, every_other(inverse_factorial, 0, 1)},
      {"tan", poly_q_series_tan, 0, tan_term},
      {"tanh", poly_q_series_tanh, 0, every_other(tan_term, 1, -1)},
      {"asin", poly_q_series_asin, 0, every_other(asin_term, 1, 1)},
      {"asinh", poly_q_series_asinh, 0, every_other(asin_term, 1, -1)},
      {"atan", poly_q_series_atan, 0, every_other(log_term, 1, -1)},
      {"atanh", poly_q_series_atanh, 0, every_other(log_term, 1, 1)}};
  return all;
}

// The input is not in lowest terms, and the output holds old values.
template <class Entry, class... More>
OverQ result(Entry call, int64_t length, const Fractions& a, More... more) {
  OverQ x = over_q(a), c{Numbers(length, 7), 7};
  for (mpz_class& top : x.top) top *= 6;
  x.bottom *= 6;
  expect_ok(call(raw(c.top), length, raw(c.bottom), raw(x.top), x.size(), raw(x.bottom), more...));
  return c;
}

OverQ result_of_two(decltype(&poly_q_series_div) call, int64_t length, const Fractions& a,
                    const Fractions& b) {
  const OverQ y = over_q(b);
  return result(call, length, a, raw(y.top), y.size(), raw(y.bottom));
}

Fractions with_constant(Fractions a, const mpq_class& constant) {
  if (a.empty() && constant != 0) a.emplace_back();
  if (!a.empty()) a[0] = constant;
  return a;
}

// With constant term 0. The denominators share factors in many ways, and some hold the first primes
// that images would take. Terms of one sign meet the majorants.
Fractions random_series(Random& random, int64_t length) {
  libpoly::multimodular::PrimeSource primes;
  const mpz_class p = primes.next(), q = primes.next();
  const Numbers bottoms = {1, 2, 4, 6, 12, 35, 49, 1024, p, p * q, q * q * 3};
  const int64_t kinds = random.between(1, std::ssize(bottoms)), gaps = random.length(6),
                bits = random.length(70);
  const bool positive = random.below(3) == 0;
  Fractions a(length);
  for (int64_t i = 1; i < length; ++i) {
    if (random.below(gaps) != 0) continue;
    a[i] = mpq_class(random_number(random, bits)) / bottoms[random.below(kinds)];
    if (positive) a[i] = abs(a[i]);
  }
  return a;
}

// It has too many limbs for a recurrence.
Fractions dense_series(Random& random, int64_t length) {
  Fractions a = random_series(random, length);
  const mpq_class unit =
      mpq_class(power_of_two(1600) + 1) / (random.below(2) == 0 ? 1 : power_of_two(1608));
  for (int64_t i = random.between(1, 2); i < length; ++i) a[i] += unit * (i % 3 + 1);
  const OverQ x = over_q(a);
  expect(!libpoly::q::has_few_terms({raw(x.top), x.top.size()}, length), "dense");
  return a;
}

void check(const Function& f, const Fractions& a, int64_t length) {
  describe("%s of %zu terms to %d", f.name, a.size(), static_cast<int>(length));
  expect_equal(result(f.call, length, with_constant(a, f.constant)),
               composed(listed(f.term, length), a, length));
}

void check_reversion(const Fractions& a, int64_t length) {
  const OverQ c = result(poly_q_series_revert, length, a);
  expect_equal(c, c.fractions());
  expect(composed(a, c.fractions(), length) == first({0, 1}, length), "a(c) = x");
}

Fractions exp_minus_one(int64_t length) {
  return with_constant(listed(inverse_factorial, length), 0);
}

}  // namespace

TEST(functions_of_any_argument) {
  Random random(1);
  for (const Function& f : functions()) {
    for (int i = 0; i < 25; ++i)
      check(f, random_series(random, random.length(20) - 1), random.length(22) - 1);
    for (int i = 0; i < 3; ++i) check(f, dense_series(random, 17), 17);
  }
}

TEST(functions_of_classical_arguments) {
  for (const Function& f : functions())
    for (const Fractions& a : {exp_minus_one(66), listed(log_term, 66),
                               with_constant(Fractions(66, 1), 0), Fractions{0, 1}})
      check(f, a, 66);
}

// Then again with a late term, after which the result is as large as its first terms deny.
TEST(results_far_under_their_bounds) {
  constexpr int64_t length = 300;
  Fractions a = listed(log_term, length), expected = first({1, 1}, length);
  expect_equal(result(poly_q_series_exp, length, a), expected);
  expect_equal(result(poly_q_series_log, length, listed(inverse_factorial, length)),
               first({0, 1}, length));
  const Fractions square = listed([](int64_t k) { return mpq_class(k + 1); }, 2 * length);
  expect_equal(result(poly_q_series_pow, 2 * length, square, 1, 2), Fractions(2 * length, 1));
  expect_equal(result(poly_q_series_exp, length,
                      listed([](int64_t k) { return mpq_class(abs(log_term(k))); }, length)),
               Fractions(length, 1));
  libpoly::multimodular::PrimeSource primes;
  mpz_class unseen = 1;
  for (int i = 0; i < 40; ++i) {
    unseen *= primes.next();
    if (i % 13 > 1) continue;
    a.back() = log_term(length - 1) + unseen;
    expected.back() = unseen;
    expect_equal(result(poly_q_series_exp, length, a), expected);
    Fractions harmonic = listed([](int64_t k) { return mpq_class(abs(log_term(k))); }, length),
              ones(length, 1);
    harmonic.back() += unseen;
    ones.back() += unseen;
    expect_equal(result(poly_q_series_exp, length, harmonic), ones);
  }
}

// The weights of a recurrence are words up to 2^63, and every limb of a sum may carry.
TEST(recurrences_at_the_edge_of_a_word) {
  for (int bits = 54; bits <= 65; ++bits)
    for (const int sign : {1, -1})
      for (int f = 0; f < 3; ++f)
        check(functions()[f], with_constant(Fractions(12, sign * (power_of_two(bits) - 1)), 0), 16);
}

TEST(the_denominator_of_bell_numbers_is_a_factorial) {
  using namespace libpoly::q;
  const OverQ b = over_q(exp_minus_one(100));
  const Fraction inner = truncated({raw(b.top), b.top.size()}, *raw(b.bottom), 100);
  const Integer bound = composition_denominator(steps_of(inner), 99, inner, 100);
  expect(mpz_divisible_p(&bound, raw(b.bottom)) != 0, "a multiple of 99!");
  expect(libpoly::z::bits_of(bound) < libpoly::z::bits_of(*raw(b.bottom)) + 100, "and hardly more");
}

TEST(powers) {
  Random random(2);
  libpoly::multimodular::PrimeSource primes;
  const int64_t prime = static_cast<int64_t>(primes.next());
  const int64_t tops[] = {0, 1, -1, 2, -2, 3, 5, 32, 33, -40, INT64_MAX, -INT64_MAX},
                bottoms[] = {1, 1, 2, 3, 12, prime, INT64_MAX};
  for (int i = 0; i < 200; ++i) {
    const int64_t e = random.pick(tops), d = random.pick(bottoms),
                  length = i % 4 == 0 ? 16 : random.length(16);
    const Fractions a =
        i % 4 == 0 ? dense_series(random, 16) : random_series(random, random.length(9));
    describe("case %d", i);
    expect_equal(result(poly_q_series_pow, length, with_constant(a, 1), e, d),
                 composed(listed(binomial(mpq_class(e) / d), length), a, length));
  }
}

TEST(whole_powers_with_any_constant) {
  Random random(3);
  for (int i = 0; i < 80; ++i) {
    const int64_t e = i % 8 == 0 ? 33 : random.between(0, 7),
                  length = i % 5 == 0 ? 16 : random.length(20);
    const Fractions a = with_constant(
        i % 5 == 0 ? dense_series(random, 16) : random_series(random, random.length(6)),
        mpq_class(random.between(-3, 3)) / random.between(1, 3));
    Fractions monomial(e + 1);
    monomial[e] = 1;
    const Fractions power = composed(monomial, a, length);
    describe("case %d", i);
    expect_equal(result(poly_q_series_pow, length, a, 2 * e, 2), power);
    if (a[0] == 0) continue;
    const OverQ inverse = result(poly_q_series_pow, length, a, -e, 1);
    expect_equal(inverse, inverse.fractions());
    expect(first(reference::product(inverse.fractions(), power), length) == first({1}, length),
           "1");
  }
  expect_equal(result(poly_q_series_pow, 2, {0, 1}, INT64_MAX, 1), {0, 0});
  expect_equal(result(poly_q_series_pow, 2, {-1, 1}, INT64_MAX, 1), {-1, INT64_MAX});
}

TEST(quotients_and_integrals) {
  Random random(4);
  for (int i = 0; i < 80; ++i) {
    const int64_t length = i % 4 == 0 ? 16 : random.length(24) - 1;
    const Fractions c = first(with_constant(random_series(random, length), i % 3), length),
                    b = with_constant(
                        i % 4 == 0 ? dense_series(random, 16)
                                   : random_series(random, random.length(9)),
                        mpq_class(2 * random.between(-3, 3) + 1) / random.between(1, 4));
    describe("case %d", i);
    expect_equal(result_of_two(poly_q_series_div, length, reference::product(b, c), b), c);
    const Fractions inverse = result_of_two(poly_q_series_div, length, {1}, b).fractions();
    expect(first(reference::product(inverse, b), length) == first({1}, length), "b / b");

    OverQ x = over_q(c), sum{Numbers(length + 1, 7)};
    expect_ok(poly_q_integral(raw(sum.top), raw(sum.bottom), raw(x.top), length, raw(x.bottom)));
    expect_equal(sum,
                 listed([&](int64_t k) { return k == 0 ? mpq_class(0) : mpq_class(c[k - 1] / k); },
                        length + 1));
  }
}

TEST(compositions) {
  Random random(5);
  for (int i = 0; i < 300; ++i) {
    const Fractions a =
        with_constant(random_series(random, random.length(20) - 1), mpq_class(i % 3) / 7);
    Fractions b = random_series(random, random.length(i % 2 == 0 ? 5 : 20) - 1);
    const int64_t length = random.length(24) - 1;
    describe("case %d", i);
    expect_equal(result_of_two(poly_q_series_compose, length, a, b), composed(a, b, length));
    if (b.size() > 5) continue;
    b = with_constant(b, mpq_class(i % 5 - 2) / 3);
    const int64_t whole =
        a.empty() ? 0 : (std::ssize(a) - 1) * std::max<int64_t>(0, std::ssize(b) - 1) + 1;
    OverQ x = over_q(a), y = over_q(b), c{Numbers(whole, 7), 7};
    expect_ok(poly_q_compose(raw(c.top), raw(c.bottom), raw(x.top), x.size(), raw(x.bottom),
                             raw(y.top), y.size(), raw(y.bottom)));
    expect_equal(c, composed(a, b, whole));
  }
  expect_equal(result_of_two(poly_q_series_compose, 200, exp_minus_one(200), listed(log_term, 200)),
               first({0, 1}, 200));
}

TEST(reversions) {
  Random random(6);
  libpoly::multimodular::PrimeSource primes;
  const Fractions slopes = {1, -1, {3, 2}, {-1, 1024}, primes.next()};
  for (int i = 0; i < 100; ++i) {
    Fractions a = random_series(random, random.length(14) + 1);
    a[1] = random.pick(slopes);
    describe("case %d", i);
    check_reversion(a, random.length(14) - 1);
  }
  // With all later terms negative, nothing cancels.
  Fractions worst = with_constant(Fractions(60, -1), 0);
  worst[1] = 1;
  check_reversion(worst, 60);
  expect_equal(result(poly_q_series_revert, 200, exp_minus_one(200)), listed(log_term, 200));
  expect_equal(result(poly_q_series_revert, 200, listed(log_term, 200)), exp_minus_one(200));
}

// Bell's triangle, past the primes that one basis holds.
TEST(bell_numbers_on_each_team_and_in_place) {
  constexpr int64_t length = 900;
  Fractions expected;
  for (Numbers row = {1}; std::ssize(expected) < length;) {
    expected.emplace_back(row[0] * inverse_factorial(std::ssize(expected)));
    Numbers next = {row.back()};
    for (const mpz_class& x : row) next.emplace_back(next.back() + x);
    row = std::move(next);
  }
  const OverQ a = over_q(exp_minus_one(length)), bell = over_q(expected);
  on_each_team([&] {
    OverQ c = a;
    expect_ok(
        poly_q_series_exp(raw(c.top), length, raw(c.bottom), raw(c.top), length, raw(c.bottom)));
    expect_equal(c.top, bell.top);
    expect(c.bottom == bell.bottom, "the denominator");
  });
}

TEST(integers) {
  const Numbers catalan = {0, 1, -1}, root = {1, -4}, twice = {2, -2}, even = {4, 2};
  Numbers c(6, 7);
  expect_ok(poly_z_series_revert(raw(c), 6, raw(catalan), 3));
  expect_equal(c, {0, 1, 1, 2, 5, 14});
  expect_ok(poly_z_series_compose(raw(c), 6, raw(c), 6, raw(catalan), 3));
  expect_equal(c, {0, 1, 0, 0, 0, 0});
  expect_ok(poly_z_series_sqrt(raw(c), 6, raw(root), 2));
  expect_equal(c, {1, -2, -2, -4, -10, -28});
  expect_ok(poly_z_series_pow(raw(c), 6, raw(root), 2, -2));
  expect_equal(c, {1, 8, 48, 256, 1280, 6144});
  expect_ok(poly_z_series_div(raw(c), 6, raw(even), 2, raw(twice), 2));
  expect_equal(c, {2, 3, 3, 3, 3, 3});
  expect_ok(poly_z_compose(raw(c), raw(catalan), 3, raw(root), 2));
  expect_equal(c, {0, 4, -16, 3, 3, 3});

  expect_status(poly_z_series_div(raw(c), 6, raw(catalan), 3, raw(twice), 2), POLY_EINEXACT,
                "coefficient 1");
  expect_status(poly_z_series_div(raw(c), 6, raw(root), 2, raw(catalan), 3), POLY_EDIVZERO, "of b");
  expect_status(poly_z_series_sqrt(raw(c), 6, &raw(catalan)[1], 2), POLY_EINEXACT, "coefficient 1");
  expect_status(poly_z_series_pow(raw(c), 6, raw(twice), 2, -1), POLY_ENOTUNIT, "1 or -1");
  expect_status(poly_z_series_pow(raw(c), 6, raw(catalan), 3, -1), POLY_EDIVZERO, "is 0");
  expect_status(poly_z_series_revert(raw(c), 6, raw(c), 3), POLY_ENOTUNIT, "1 or -1");
  expect_equal(c, {0, 4, -16, 3, 3, 3});
}

TEST(bad_input) {
  const Numbers a = {2, 0, 0, 1};
  const mpz_class one = 1;
  Numbers c(4, 7);
  mpz_class d = 7;
  const auto pow = [&](int from, int64_t e, int64_t eden) {
    return poly_q_series_pow(raw(c), 4, raw(d), raw(a[from]), 4 - from, raw(one), e, eden);
  };
  for (const Function& f : functions())
    expect_status(f.call(raw(c), 4, raw(d), raw(a), 4, raw(one)), POLY_EINVAL,
                  f.constant == 0 ? "constant term of a is not 0" : "constant term of a is not 1");
  expect_status(poly_q_series_log(raw(c), 0, raw(d), nullptr, 0, raw(one)), POLY_EINVAL, "not 1");
  expect_status(pow(0, 1, 2), POLY_EINVAL, "not 1");
  expect_status(pow(0, 1, 0), POLY_EINVAL, "eden");
  expect_status(pow(1, -1, 1), POLY_EDIVZERO, "is 0");
  expect_status(pow(0, INT64_MIN, 1), POLY_ELIMIT, "-2^63");
  expect_status(pow(0, INT64_MAX, 1), POLY_ELIMIT, "GMP");
  expect_status(poly_q_series_revert(raw(c), 4, raw(d), raw(a), 4, raw(one)), POLY_EINVAL, "not 0");
  expect_status(poly_q_series_revert(raw(c), 4, raw(d), raw(a[1]), 3, raw(one)), POLY_EDIVZERO,
                "of x");
  expect_status(poly_q_series_compose(raw(c), 4, raw(d), raw(a), 4, raw(one), raw(a), 4, raw(one)),
                POLY_EINVAL, "of b is not 0");
  expect_status(poly_q_series_exp(raw(c), 4, raw(c[1]), raw(a[1]), 3, raw(one)), POLY_EINVAL,
                "within");
  expect_equal(c, Numbers(4, 7));
  expect(d == 7, "untouched");
}
