// Many-fold and wrapped products, points, resultants and sequences, over the integers and the
// rationals; and powers in a number field.
#include <set>

#include "level1/crt/wide_basis.h"
#include "tests/support/harness.h"
#include "tests/support/recurrences.h"
#include "tests/support/results.h"

using reference::product;
using reference::trimmed;

namespace {

const reference::Textbook<reference::Rationals> book;

int cases(int count) { return emulated() ? count / 8 + 1 : count; }

Fractions fractions(const Numbers& a) { return OverQ{a}.fractions(); }

OverQ any(Random& random, int64_t length, int64_t most_bits = 130) {
  const int64_t bits = random_bits(random, most_bits);
  return {random_numbers(random, length, bits), abs(random_number(random, bits)) + 1};
}

OverQ times(const OverQ& a, const OverQ& b) { return {product(a.top, b.top), a.bottom * b.bottom}; }

// Distinct, and with denominators up to `most`.
Fractions points(Random& random, int64_t count, int64_t most) {
  std::set<mpq_class> seen;
  Fractions x;
  for (const int64_t bits = random.between(7, 70); std::ssize(x) < count;) {
    const mpq_class point =
        mpq_class(random_number(random, bits) + random.between(0, count)) / random.between(1, most);
    if (seen.insert(point).second) x.push_back(point);
  }
  return x;
}

Numbers numerators(const Fractions& a) {
  Numbers c;
  for (const mpq_class& x : a) c.push_back(x.get_num());
  return c;
}

Fractions values_of(const Fractions& a, const Fractions& x) {
  Fractions y;
  for (const mpq_class& point : x) y.push_back(reference::evaluate(a, point));
  return y;
}

mpq_class discriminant(const Fractions& given) {
  const Fractions a = trimmed(given);
  if (a.size() < 2) return 0;
  Fractions slope;
  for (size_t i = 1; i < a.size(); ++i) slope.emplace_back(a[i] * i);
  return book.resultant(a, slope) / a.back() * (slope.size() % 4 >= 2 ? -1 : 1);
}

mpz_class first_prime(int index) { return libpoly::WideFamily::fastest().primes[index]; }

void check_minimal_polynomial(const OverQ& a) {
  const Fractions expected = reference::minimal_polynomial(book, a.fractions());
  Result monic(a.size() + 1), primitive(a.size() + 1);
  expect_ok(poly_q_sequence_minpoly(RESULT_Q(monic), OVER_Q(a)));
  expect_equal(monic.over_q(), expected);
  expect_ok(poly_z_sequence_minpoly(RESULT(primitive), POLY(a.top)));
  expect_equal(primitive.numbers(), monic.numbers());
}

}  // namespace

TEST(middle_and_wrapped_products) {
  Random random(1);
  for (int i = 0; i < cases(150); ++i) {
    const OverQ a = any(random, random.length(60) - 1), b = any(random, random.length(60) - 1);
    const int64_t nc = random.length(40), first = random.between(0, 80);
    OverQ whole = times(a, b), c{Numbers(nc, 99)};
    for (const bool negacyclic : {false, true}) {
      expect_ok((negacyclic ? poly_z_mul_negacyclic : poly_z_mul_cyclic)(raw(c.top), nc,
                                                                         POLY(a.top), POLY(b.top)));
      expect_equal(c.top, reference::folded(whole.top, nc, negacyclic));
      expect_ok((negacyclic ? poly_q_mul_negacyclic : poly_q_mul_cyclic)(
          raw(c.top), nc, raw(c.bottom), OVER_Q(a), OVER_Q(b)));
      expect_equal(c, reference::folded(whole.fractions(), nc, negacyclic));
    }
    whole.top.resize(first + nc);
    whole.top.erase(whole.top.begin(), whole.top.begin() + first);
    expect_ok(poly_z_mulmid(raw(c.top), nc, POLY(a.top), POLY(b.top), first));
    expect_equal(c.top, whole.top);
    expect_ok(poly_q_mulmid(raw(c.top), nc, raw(c.bottom), OVER_Q(a), OVER_Q(b), first));
    expect_equal(c, whole.fractions());
  }
}

// A polynomial in x times one in y.
TEST(a_rational_product_in_two_variables) {
  const OverQ a{{2, 4}, 3}, b{{3, 0, 9}, 4};
  const int64_t adims[] = {2, 1}, bdims[] = {1, 3};
  OverQ c{Numbers(6)};
  expect_ok(poly_q_mul_nd(raw(c.top), raw(c.bottom), raw(a.top), adims, raw(a.bottom), raw(b.top),
                          bdims, raw(b.bottom), 2));
  expect_equal(c, OverQ{{1, 2, 0, 0, 3, 6}, 2}.fractions());
}

TEST(products_of_many_factors) {
  Random random(2);
  for (int i = 0; i < cases(60); ++i) {
    const int64_t count = random.length(50) - 1;
    OverQ expected{{1}};
    Numbers all, dens, vanishing = {1};
    Fractions monic = {1}, roots = points(random, count, 9);
    std::vector<int64_t> lengths;
    for (mpq_class& root : roots) {
      const OverQ factor = any(random, lengths.emplace_back(random.length(6)), 70);
      all.insert(all.end(), factor.top.begin(), factor.top.end());
      dens.push_back(factor.bottom);
      expected = times(expected, factor);
      monic = product(monic, {-root, 1});
      root.get_num() *= 2;
      root.get_den() *= 2;
      vanishing = product(vanishing, {-root.get_num(), 1});
    }
    OverQ c{Numbers(expected.size(), 99)}, d{numerators(roots)};
    expect_ok(poly_z_product(raw(c.top), raw(all), lengths.data(), count));
    expect_equal(c.top, expected.top);
    expect_ok(
        poly_q_product(raw(c.top), raw(c.bottom), raw(all), lengths.data(), raw(dens), count));
    expect_equal(c, expected.fractions());
    d.top.emplace_back();
    expect_ok(poly_z_from_roots(raw(d.top), raw(d.top), count));
    expect_equal(d.top, vanishing);
    expect_ok(poly_q_from_roots(raw(d.top), raw(d.bottom), POLY(roots)));
    expect_equal(d, monic);
  }
}

TEST(evaluation_and_interpolation_undo_each_other) {
  Random random(3);
  const auto check = [&](int64_t count) {
    describe("%ld points", count);
    const OverQ a = any(random, count);
    const Fractions x = points(random, count, 5);
    const Numbers whole_x = numerators(points(random, count, 1));
    Fractions y(count);
    Numbers in_place = whole_x;
    OverQ c{Numbers(count, 99)};
    expect_ok(poly_q_evaluate_many(raw(y), OVER_Q(a), POLY(x)));
    expect(y == values_of(a.fractions(), x), "the values");
    expect_ok(poly_q_interpolate(raw(c.top), raw(c.bottom), raw(x), POLY(y)));
    expect_equal(c, a.fractions());
    expect_ok(poly_z_evaluate_many(raw(in_place), POLY(a.top), POLY(in_place)));
    expect_equal(in_place, numerators(values_of(fractions(a.top), fractions(whole_x))));
    expect_ok(poly_z_interpolate(raw(in_place), raw(whole_x), POLY(in_place)));
    expect_equal(in_place, a.top);
  };
  for (int i = 0; i < cases(50); ++i) check(random.length(50) - 1);
  on_each_team([&] { check(33); });
}

// Values without a pattern give a polynomial that is far longer than they are.
TEST(any_rational_values_are_interpolated) {
  Random random(8);
  for (int i = 0; i < cases(24); ++i) {
    const int64_t count = random.length(20);
    Fractions x = points(random, count, 3), y = any(random, count, 40).fractions();
    for (int64_t k = 0; i % 2 == 0 && k < count; ++k) x[k] = mpq_class(k - 5) / 2;
    OverQ a{Numbers(count, 99)};
    expect_ok(poly_q_interpolate(raw(a.top), raw(a.bottom), raw(x), POLY(y)));
    expect_equal(a, a.fractions());
    expect(values_of(a.fractions(), x) == y, "the values");
  }
}

TEST(interpolation_names_what_it_cannot_do) {
  for (const int64_t count : {3, 40}) {
    Numbers x, y(count), a(count, 99);
    for (int64_t i = 0; i < count; ++i) x.emplace_back(i);
    x[1] = first_prime(0);  // which is 0 modulo the first prime
    y[2] = 1;
    expect_status(poly_z_interpolate(raw(a), raw(x), POLY(y)), POLY_EINEXACT, "no integer");
    expect_equal(a, Numbers(count, 99));
    Fractions at = fractions(x), values = fractions(y);
    values[0] = 1 / mpq_class(first_prime(1));
    OverQ c{a};
    expect_ok(poly_q_interpolate(raw(c.top), raw(c.bottom), raw(at), POLY(values)));
    expect(values_of(c.fractions(), at) == values, "the values");
    x[0] = 2;
    at[0].get_num() = 4;
    at[0].get_den() = 2;
    expect_status(poly_z_interpolate(raw(a), raw(x), POLY(y)), POLY_EDIVZERO, "x[0] and x[2]");
    expect_status(poly_q_interpolate(raw(a), raw(c.bottom), raw(at), POLY(values)), POLY_EDIVZERO,
                  "x[0] and x[2]");
  }
}

TEST(resultants_and_discriminants) {
  Random random(4);
  for (int i = 0; i < cases(200); ++i) {
    const int64_t most = i % 8 == 0 ? 20 : 6, least = i % 16 == 0 ? 14 : 0;
    const OverQ common = any(random, random.below(5) == 0 ? 2 : 1, 8),
                a = times(common, any(random, random.between(least, most), 70)),
                b = times(common, any(random, random.between(least, most), 70));
    describe("lengths %ld and %ld", a.size(), b.size());
    mpq_class value;
    mpz_class r;
    expect_ok(poly_q_resultant(raw(value), OVER_Q(a), OVER_Q(b)));
    expect(value == book.resultant(a.fractions(), b.fractions()), "the resultant");
    expect_ok(poly_q_discriminant(raw(value), OVER_Q(a)));
    expect(value == discriminant(a.fractions()), "the discriminant");
    expect_ok(poly_z_discriminant(raw(r), POLY(b.top)));
    expect(r == discriminant(fractions(b.top)), "the discriminant over the integers");

    const Numbers x = trimmed(a.top), y = trimmed(b.top);
    Result s(b.size()), t(a.size());
    expect_ok(poly_z_xgcd(raw(r), RESULT(s), RESULT(t), POLY(a.top), POLY(b.top)));
    expect_equal(trimmed(reference::sum(product(s.numbers(), x), product(t.numbers(), y))),
                 trimmed(Numbers{r}));
    if (x.size() == 1 && y.size() == 1) expect(r == gcd(x[0], y[0]), "the gcd of constants");
    else if (r == 0)
      expect(book.resultant(fractions(x), fractions(y)) == 0 && s.length + t.length == 0, "zeros");
    else
      expect(r == book.resultant(fractions(x), fractions(y)) && s.length < std::ssize(y) &&
                 t.length < std::ssize(x),
             "the resultant, and short cofactors");
  }
}

TEST(rational_division_cofactors_and_inverses) {
  Random random(5);
  for (int i = 0; i < cases(200); ++i) {
    const OverQ common = any(random, random.length(3), 40),
                a = times(common, any(random, random.between(0, 8), 70)),
                b = times(common, any(random, random.length(5) - 1, 70));
    const Fractions x = trimmed(a.fractions()), y = trimmed(b.fractions());
    const auto [gcd, s, t] = book.xgcd(x, y);
    Result g(a.size() + b.size()), u(a.size()), v(b.size());
    expect_ok(poly_q_gcd_cofactors(RESULT_Q(g), RESULT_Q(u), RESULT_Q(v), OVER_Q(a), OVER_Q(b)));
    expect_equal(g.over_q(), gcd);
    expect_equal(u.over_q(), gcd.empty() ? gcd : book.divrem(x, gcd).first);
    expect_equal(v.over_q(), gcd.empty() ? gcd : book.divrem(y, gcd).first);

    const bool divides = gcd.size() == y.size();
    int verdict = -1;
    expect_ok(poly_q_divisible(&verdict, OVER_Q(a), OVER_Q(b)));
    expect(verdict == (divides ? 1 : 0), "the verdict");
    int status = poly_q_divexact(RESULT_Q(u), OVER_Q(a), OVER_Q(b));
    expect(status == (y.empty() ? POLY_EDIVZERO
                      : divides ? POLY_OK
                                : POLY_EINEXACT),
           "the status of the division");
    if (status == POLY_OK) expect_equal(u.over_q(), book.divrem(x, y).first);

    status = poly_q_invmod(RESULT_Q(v), OVER_Q(a), OVER_Q(b));
    expect(status == (y.empty() || (divides && y.size() > 1) ? POLY_EDIVZERO
                      : gcd.size() > 1                       ? POLY_ENOTUNIT
                                                             : POLY_OK),
           "the status of the inverse");
    if (status == POLY_OK) expect_equal(v.over_q(), book.divrem(s, y).second);
  }
}

TEST(a_rational_square_free_decomposition) {
  const OverQ a{product(product(Numbers{1, 2}, {1, 2}), {-6, 0, -6}), 4};
  mpq_class content;
  Numbers factors(8);
  std::vector<int64_t> lengths(4), multiplicities(4);
  int64_t count = 0;
  expect_ok(poly_q_squarefree(raw(content), raw(factors), lengths.data(), multiplicities.data(),
                              &count, OVER_Q(a)));
  expect(content == mpq_class(-3, 2) && count == 2, "the content and the count");
  expect(lengths == std::vector<int64_t>{3, 2, 0, 0} &&
             multiplicities == std::vector<int64_t>{1, 2, 0, 0},
         "the layout");
  expect_equal(factors, {1, 0, 1, 1, 2, 0, 0, 0});
}

TEST(minimal_polynomials_of_sequences) {
  Random random(6);
  for (int i = 0; i < cases(150); ++i) {
    const int64_t order = random.length(10);
    Numbers b = any(random, order + 1, 30).top;
    b[0] = 1;
    OverQ a = any(random, order, 70);
    a.top = numerators(book.series(fractions(a.top), fractions(b), random.between(0, 3 * order)));
    if (a.size() > 0 && random.below(3) == 0) a.top[random.below(a.size())] += 1;
    check_minimal_polynomial(a);
  }
  const mpz_class p = first_prime(0) * first_prime(1);
  for (const Numbers& unlucky :
       {Numbers{p * p * p, p * p, p, 1}, {p, p, 2 * p, 3 * p}, {1, 1, 1, 1, 1 + p}})
    check_minimal_polynomial({unlucky});
}

TEST(far_coefficients_of_quotients) {
  Random random(7);
  for (int i = 0; i < cases(100); ++i) {
    const OverQ a = any(random, random.length(20) - 1);
    OverQ b = any(random, random.length(14), 20);
    const uint64_t index = random.below(60);
    b.top[0] += b.top[0] == 0 ? 1 : 0;
    mpq_class c;
    expect_ok(poly_q_series_div_coefficient(raw(c), OVER_Q(a), OVER_Q(b), &index, 1));
    expect(c == book.series(a.fractions(), b.fractions(), index + 1).back(), "over the rationals");
    b.top[0] = sgn(b.top[0]);
    mpz_class whole;
    expect_ok(poly_z_series_div_coefficient(raw(whole), POLY(a.top), POLY(b.top), &index, 1));
    expect(whole == book.series(fractions(a.top), fractions(b.top), index + 1).back(),
           "over the integers");
  }
}

TEST(an_index_of_any_size_is_served_or_refused_early) {
  const Numbers x = {0, 1}, fibonacci = {1, -1, -1}, counting = {1, -2, 1};
  const uint64_t index[] = {100000, 5, 1};
  mpz_class c;
  expect_ok(poly_z_series_div_coefficient(raw(c), POLY(x), POLY(fibonacci), index, 1));
  expect(c == mpz_class::fibonacci(100000), "a Fibonacci number");
  expect_ok(poly_z_series_div_coefficient(raw(c), POLY(x), POLY(counting), index, 3));
  expect(c == from_words({index, index + 3}, 3)[0], "the index itself");
  expect_status(poly_z_series_div_coefficient(raw(c), POLY(x), POLY(fibonacci), index, 3),
                POLY_ELIMIT, "GMP's limit");
}

// With y^2 = x and x^2 = -1, y is a root of unity of order 8.
TEST(powers_in_a_number_field) {
  const Fractions tower = {1, 0, 1, 0, -1, 0, 0, 1, 0};
  const int64_t degrees[] = {2, 2};
  poly_nf* nf = nullptr;
  expect_ok(poly_nf_new(&nf, raw(tower), degrees, 2));
  const auto power = [&](OverQ a, int64_t e) {
    expect_ok(poly_nf_pow(raw(a.top), raw(a.bottom), raw(a.top), raw(a.bottom), e, nf));
    return a;
  };
  const auto multiply = [&](OverQ a, const OverQ& b) {
    expect_ok(poly_nf_mul(raw(a.top), raw(a.bottom), raw(a.top), raw(a.bottom), raw(b.top),
                          raw(b.bottom), nf));
    return a;
  };
  const OverQ one{{1, 0, 0, 0}}, a{{2, -4, 0, 6}, 10}, y{{0, 0, 1, 0}}, zero{Numbers(4)};
  OverQ expected = one;
  for (int64_t e = 0; e < 20; ++e, expected = multiply(expected, a)) {
    expect_equal(power(a, e), expected.fractions());
    expect_equal(multiply(power(a, -e), expected), one.fractions());
  }
  expect_equal(power(y, INT64_MIN), one.fractions());
  expect_equal(multiply(power(y, INT64_MAX), y), one.fractions());
  expect_equal(power(zero, 0), one.fractions());
  expect_status(
      poly_nf_pow(raw(expected.top), raw(expected.bottom), raw(zero.top), raw(zero.bottom), -1, nf),
      POLY_EDIVZERO, "a is 0");
  expect_status(poly_nf_pow(raw(expected.top), raw(expected.bottom), raw(a.top), raw(a.bottom),
                            INT64_MAX, nf),
                POLY_ELIMIT, "GMP's limit");
  poly_nf_free(nf);
}
