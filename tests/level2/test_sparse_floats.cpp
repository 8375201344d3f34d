// Functions of series with complex and quadruple coefficients, and Poisson series from arrays.
#include <complex>

#include "tests/support/sparse.h"

namespace {

using Complex = std::complex<double>;

template <class T>
Sparse linear(T constant, T slope, int ring) {
  const T coefficients[] = {constant, slope};
  const int64_t exponents[] = {0, 1};
  return made(poly_sparse_new, coefficients, exponents, 2, 1, ring, nullptr, 0);
}

template <class T>
std::vector<T> coefficients_of(const Sparse& a) {
  int64_t count = 0;
  expect_ok(poly_sparse_shape(&count, nullptr, nullptr, a.get()));
  std::vector<T> all(count);
  Exponents exponents(count);
  expect_ok(poly_sparse_get(all.data(), exponents.data(), a.get()));
  return all;
}

}  // namespace

TEST(complex_series_sum_to_the_functions_values) {
  const Complex constant(-1.5, 2), slope(0.125, -0.25), point = constant + slope;
  const Sparse a = linear(constant, slope, POLY_RING_COMPLEX);
  const Truncation kept = truncation(poly_truncation_total_degree, 20);
  const auto expect_sum = [](const Sparse& f, Complex value) {
    for (const Complex x : coefficients_of<Complex>(f)) value -= x;
    expect(std::abs(value) < 1e-13, "the value at 1");
  };
  expect_sum(made(poly_sparse_exp, a.get(), kept.get()), std::exp(point));
  expect_sum(made(poly_sparse_log, a.get(), kept.get()), std::log(point));
  expect_sum(made(poly_sparse_sin, a.get(), kept.get()), std::sin(point));
  expect_sum(made(poly_sparse_cos, a.get(), kept.get()), std::cos(point));
  expect_sum(made(poly_sparse_pow_real, a.get(), -0.3, kept.get()), std::pow(point, -0.3));
  expect_sum(made(poly_sparse_pow_rational, a.get(), 2, 3, kept.get()), std::pow(point, 2.0 / 3));
}

// Each value is summed from Taylor's series at 0, which doubles could not match.
TEST(quadruple_series_keep_their_precision) {
  const Quad constant = Quad{4} / 3, slope = Quad{1} / 30, point = constant + slope;
  const Sparse a = linear(constant, slope, POLY_RING_QUAD);
  const Truncation kept = truncation(poly_truncation_total_degree, 30);
  const auto value = [](const Sparse& f) {
    Quad sum = 0;
    for (const Quad x : coefficients_of<Quad>(f)) sum += x;
    return sum;
  };
  const auto taylor = [](Quad x, std::array<int, 4> signs) {
    Quad sum = 0, term = 1;
    for (int k = 0; k < 60; term *= x / ++k) sum += signs[k % 4] * term;
    return sum;
  };
  const auto expect_near = [](Quad x, Quad y) {
    expect(std::abs(static_cast<double>(x - y)) < 1e-31, "31 digits");
  };
  expect_near(value(made(poly_sparse_exp, a.get(), kept.get())), taylor(point, {1, 1, 1, 1}));
  expect_near(value(made(poly_sparse_sin, a.get(), kept.get())), taylor(point, {0, 1, 0, -1}));
  expect_near(value(made(poly_sparse_cos, a.get(), kept.get())), taylor(point, {1, 0, -1, 0}));
  expect_near(taylor(value(made(poly_sparse_log, a.get(), kept.get())), {1, 1, 1, 1}), point);
  const Quad root = value(made(poly_sparse_pow_rational, a.get(), 1, 3, kept.get()));
  expect_near(root * root * root, point);
}

// 3 x^2 sin(-2l) + 5 cos(-l) + 7 sin(0 l) + cos l.
TEST(poisson_series_from_arrays_are_normalised) {
  const double given[] = {3, 5, 7, 1};
  const int64_t exponents[] = {2, -2, 0, -1, 0, 0, 0, 1}, sines[] = {1, 0, 1, 0}, angle = 1;
  const Sparse a = made(poly_sparse_new_poisson, given, exponents, sines, 4, 2, &angle, 1,
                        POLY_RING_DOUBLE, nullptr, 0);
  int64_t count = 0, kinds[2] = {}, powers[2][2] = {};
  double found[2] = {};
  expect_ok(poly_sparse_shape(&count, nullptr, nullptr, a.get()));
  expect(count == 2, "two terms");
  expect_ok(poly_sparse_get(found, powers[0], a.get()));
  expect_ok(poly_sparse_get_sines(kinds, a.get()));
  const int sine = kinds[0] == 1 ? 0 : 1, cosine = 1 - sine;
  expect(kinds[sine] == 1 && found[sine] == -3 && powers[sine][0] == 2 && powers[sine][1] == 2,
         "-3 x^2 sin 2l");
  expect(
      kinds[cosine] == 0 && found[cosine] == 6 && powers[cosine][0] == 0 && powers[cosine][1] == 1,
      "6 cos l");
}
