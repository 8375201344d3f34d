// Functions of series in several variables, substitution, calculus, and Poisson series.
#include "tests/support/harness.h"
// This comes after the library's own headers, since both have a Modulus.
#include <libpoly.hpp>

namespace {

using libpoly::Truncation;
using Exact = libpoly::SparsePoly<mpq_class>;
using Real = libpoly::SparsePoly<double>;
using Modular = libpoly::SparsePoly<uint64_t>;

template <class Series = Exact>
Series series(const std::string& text, const typename Series::Ring& n = {}) {
  return Series::parse_poisson(text, "x,y,l,g", "l,g", n);
}

// A few terms of positive degree, with waves of any sign.
std::string any_text(Random& random) {
  const auto number = [&](int64_t least, int64_t most) {
    return "(" + std::to_string(random.between(least, most)) + ")";
  };
  std::string text = "0";
  for (int64_t i = random.between(1, 4); i > 0; --i)
    text += " + " + number(-5, 5) + "/" + number(1, 4) + (i % 2 == 0 ? "*x*y^" : "*y*x^") +
            number(0, 1) + (random.below(2) == 0 ? "*cos(" : "*sin(") + number(-2, 2) + "*l + " +
            number(-1, 1) + "*g)";
  return text;
}

void expect_near(const Real& a, const Real& b) {
  for (const double x : (a - b).coefficients()) expect(std::abs(x) < 1e-9, "a small difference");
}

void refuse(int status, const char* cause, const std::function<void()>& body) {
  int got = POLY_OK;
  try {
    body();
  } catch (const libpoly::v1::Error& error) {
    got = error.status();
  }
  expect_status(got, status, cause);
}

}  // namespace

TEST(poisson_series_agree_with_their_values_and_read_back) {
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    const std::string f = any_text(random), g = any_text(random);
    const Real a = series<Real>(f), b = series<Real>(g);
    const auto at = [](const Real& c, double l = 0.7) { return c.evaluate({0.5, -1.25, l, 2})[0]; };
    expect(std::abs(at(a * b) - at(a) * at(b)) < 1e-10, "the product of the values");
    expect(std::abs(at(derivative(a, 2)) - (at(a, 0.70001) - at(a, 0.69999)) / 2e-5) < 1e-6,
           "a slope");
    const Exact c = series(f) * series(g);
    expect(c == series(std::string("(").append(f).append(")*(").append(g) + ")"), "the expansion");
    expect(series(c.to_string()) == c && series<Real>((a * b).to_string()) == a * b, "the same");
    expect(integral(derivative(c, 3), 3) == c - average(c, 3), "the periodic part");
    expect(derivative(integral(c, 0), 0) == c, "the integrand");
    Exact whole = average(c, 3);
    for (const int k : {1, 2})
      whole += coefficient(c, 3, k) * series("cos(" + std::to_string(k) + "*g)") +
               coefficient(c, 3, -k) * series("sin(" + std::to_string(k) + "*g)");
    expect(whole == c, "the sum of the harmonics");
  }
  assert_string_equal(series("3*x^2*sin(g - 2*l)").to_string().c_str(), "-3*x^2*sin(2*l - g)");
  expect(std::abs(series<Real>("sin(g - 2*l)").evaluate({0, 0, 1, 5})[0] - std::sin(3)) < 1e-15,
         "sin 3");
  expect(pow(series("cos(l)"), 4, Truncation::partial_degree({2}, 2)) == series("3/8 + cos(2*l)/2"),
         "the low harmonics");
}

TEST(functions_agree_with_taylor_series_in_each_ring) {
  Random random(2);
  for (int round = 0; round < 18; ++round) {
    const Truncation kept = round % 3 == 0   ? Truncation::total_degree(5)
                            : round % 3 == 1 ? Truncation::bounds({2, 3})
                                             : Truncation::weighted_degree({7000, 7001}, 35010);
    const std::string text = any_text(random);
    const Exact u = series(text), one = series("1"), zero = series("0");
    Exact power = one, e = one, logarithm = zero, sine = zero, cosine = one, root = one;
    mpq_class factorial = 1, binomial = 1;
    for (int k = 1; k <= 5; ++k) {
      power = select(power * u, kept);
      factorial /= k;
      binomial *= (mpq_class(-3, 2) - (k - 1)) / k;
      e += power * factorial;
      logarithm += power * mpq_class(k % 2 == 0 ? -1 : 1, k);
      (k % 2 == 0 ? cosine : sine) += power * mpq_class(k % 4 < 2 ? factorial : -factorial);
      root += power * binomial;
    }
    const auto check = [&](const auto& read, const auto& same) {
      const auto v = read(u), w = read(one + u);
      same(exp(v, kept), read(e));
      same(log(w, kept), read(logarithm));
      same(sin(v, kept), read(sine));
      same(cos(v, kept), read(cosine));
      same(pow_rational(w, 3, -2, kept), read(root));
      same(mul(pow_rational(w, -2, 1, kept), w, kept), inverse(w, kept));
    };
    const auto equal = [](const auto& a, const auto& b) { expect(a == b, "Taylor's series"); };
    check([](const Exact& a) { return a; }, equal);
    check([](const Exact& a) { return series<Real>(a.to_string()); }, expect_near);
    for (const mpz_class& n : {mpz_class(7), mpz_class((mpz_class(1) << 127) - 1)})
      check([&](const Exact& a) { return series<Modular>(a.to_string(), libpoly::v1::Modulus(n)); },
            equal);
  }
}

TEST(constant_terms_and_magnitudes) {
  const Truncation kept = Truncation::total_degree(6);
  const Real a = series<Real>("2 + x*cos(l) - y/3"), small = series<Real>("0.5*cos(l)");
  expect_near(exp(log(a, kept), kept), a);
  expect_near(pow_real(a, 0.3, kept), exp(log(a, kept) * 0.3, kept));
  expect_near(mul(sin(a, kept), cos(a, kept), kept) * 2, sin(a * 2, kept));
  expect(std::abs(exp(small, Truncation::magnitude(1e-18)).evaluate({0, 0, 1, 0})[0] -
                  std::exp(std::cos(1) / 2)) < 1e-14,
         "the value");
  expect(pow_rational(series("(x - 2/3)^3"), 1, 3, kept) == series("x - 2/3"), "the cube root");
  using Whole = libpoly::SparsePoly<mpz_class>;
  expect(pow_rational(Whole::parse("1 - 4*x", "x"), -1, 2, kept).coefficients()[6] == 924,
         "12 choose 6");
  refuse(POLY_EINEXACT, "integer", [&] { exp(Whole::parse("x", "x"), kept); });
  refuse(POLY_EINEXACT, "root", [&] { pow_rational(series("2 + x"), 1, 2, kept); });
  refuse(POLY_EINVAL, "constant term", [&] { exp(series("1 + x"), kept); });
  refuse(POLY_EINVAL, "negative", [&] { log(-a, kept); });
  refuse(POLY_EINVAL, "bound", [&] { exp(small, kept); });
  refuse(POLY_ENOTUNIT, "characteristic",
         [&] { exp(series<Modular>("x", libpoly::v1::Modulus(5)), kept); });
  refuse(POLY_ENOTUNIT, "1/2", [&] { series<Whole>("cos(l)"); });
  refuse(POLY_EINVAL, "average", [&] { integral(series("x"), 2); });
  refuse(POLY_EPARSE, "outside", [&] { series("l*cos(l)"); });
  refuse(POLY_EPARSE, "whole multiples", [&] { series("cos(l/2)"); });
}

TEST(substitution_and_brackets) {
  const Truncation kept = Truncation::total_degree(3);
  expect(substitute(series("x^2*y + 1/x"), {0, 1}, {series("2*y"), series("x + 1")}, {}) ==
             series("4*y^2*(x + 1) + 1/(2*y)"),
         "both at once");
  expect(substitute(series("1/(x*y)"), {0}, {series("1 - y")}, kept) ==
             series("1/y + 1 + y + y^2 + y^3"),
         "an inverse");
  expect(substitute(series("sin(l - g)"), {3}, {series("x")}, kept) ==
             series("sin(l)*(1 - x^2/2) - cos(l)*(x - x^3/6)"),
         "an angle");
  expect(substitute_numbers(series("x^2*y*cos(l + g)"), {2, 0}, {0, 3}) == series("9*y*cos(g)"),
         "numbers");
  expect(poisson_bracket(series("x*cos(l)"), series("x^2*sin(l)"), {2}, {0}, {}) ==
             series("-2*x^2*sin(l)^2 - x^2*cos(l)^2"),
         "the bracket");
}
