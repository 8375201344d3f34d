#include "perf/wild/inputs.h"

#include <flint/arith.h>

namespace wild {
namespace {

template <class Function, class... Arguments>
Poly over_q(Function function, Arguments... arguments) {
  Poly result;
  function(result.get(), arguments...);
  return result;
}

template <class Function, class... Arguments>
Poly over_z(Function function, Arguments... arguments) {
  FlintPoly result;
  function(result.get(), arguments...);
  return over_q(fmpq_poly_set_fmpz_poly, result.get());
}

// Of the factors from `first` to `last`.
Poly product(int64_t first, int64_t last, Poly (*factor)(int64_t)) {
  const int64_t middle = (first + last) / 2;
  return first == last ? factor(first)
                       : product(first, middle, factor) * product(middle + 1, last, factor);
}

}  // namespace

Poly::Poly(int64_t constant) {
  fmpq_poly_init(poly_);
  fmpq_poly_set_si(poly_, constant);
}

Poly::Poly(const Numbers& numerators, const mpz_class& denominator) : Poly() {
  fmpq_poly_set_fmpz_poly(poly_, FlintPoly(numerators).get());
  fmpz_set_mpz(poly_->den, denominator.get_mpz_t());
}

Poly::Poly(const Poly& other) : Poly() { *this = other; }
Poly::~Poly() { fmpq_poly_clear(poly_); }

Poly& Poly::operator=(const Poly& other) {
  if (this != &other) fmpq_poly_set(poly_, other.poly_);
  return *this;
}

Numbers Poly::numerators() const {
  Numbers a(std::max<int64_t>(length(), 1));
  for (int64_t i = 0; i < length(); ++i)
    if (fmpz_is_zero(poly_->coeffs + i) == 0) fmpz_get_mpz(a[i].get_mpz_t(), poly_->coeffs + i);
  return a;
}

mpz_class Poly::denominator() const {
  mpz_class d;
  fmpz_get_mpz(d.get_mpz_t(), poly_->den);
  return d;
}

const Poly x = x_to(1);
Poly x_to(int64_t e) { return over_q(fmpq_poly_shift_left, Poly(1).get(), e); }

Poly operator+(const Poly& a, const Poly& b) { return over_q(fmpq_poly_add, a.get(), b.get()); }
Poly operator-(const Poly& a, const Poly& b) { return over_q(fmpq_poly_sub, a.get(), b.get()); }
Poly operator*(const Poly& a, const Poly& b) { return over_q(fmpq_poly_mul, a.get(), b.get()); }
Poly operator/(const Poly& a, const Poly& b) { return over_q(fmpq_poly_div, a.get(), b.get()); }
Poly power(const Poly& a, int64_t e) { return over_q(fmpq_poly_pow, a.get(), e); }
Poly diff(const Poly& a) { return over_q(fmpq_poly_derivative, a.get()); }

Poly inflated(const Poly& a, int64_t k) {
  const Numbers terms = a.numerators();
  Numbers spread(k * terms.size());
  for (size_t i = 0; i < terms.size(); ++i) spread[k * i] = terms[i];
  return Poly(spread, a.denominator());
}

Poly bernoulli(int64_t n) { return over_q(arith_bernoulli_polynomial, n); }
Poly chebyshev(int64_t n) { return over_z(fmpz_poly_chebyshev_t, n); }
Poly cos_minpoly(int64_t n) { return over_z(fmpz_poly_cos_minpoly, n); }
Poly cyclotomic(int64_t n) { return over_z(fmpz_poly_cyclotomic, n); }
Poly eulerian(int64_t n) { return over_z(fmpz_poly_eulerian_polynomial, n); }
Poly fibonacci(int64_t n) { return over_z(fmpz_poly_fibonacci, n); }
Poly hermite(int64_t n) { return over_z(fmpz_poly_hermite_h, n); }
Poly laguerre(int64_t n) { return over_q(fmpq_poly_laguerre_l, n); }
Poly legendre(int64_t n) { return over_q(fmpq_poly_legendre_p, n); }

Poly q_factorial(int64_t n) {
  return product(1, n, [](int64_t k) { return Poly(Numbers(k, 1)); });
}

Poly wilkinson(int64_t n) {
  return product(1, n, [](int64_t k) { return x - k; });
}

Poly eta(int64_t e, int64_t length) {
  if (e < 0) return over_q(fmpq_poly_inv_series, eta(-e, length).get(), length);
  return over_z(fmpz_poly_eta_qexp, e, length);
}

Poly theta(int64_t e, int64_t length) { return over_z(fmpz_poly_theta_qexp, e, length); }

Poly eisenstein(int64_t length) {
  Numbers a(length);
  a[0] = 1;
  for (int64_t d = 1; d < length; ++d) {
    const mpz_class term = mpz_class(240 * d) * (d * d);
    for (int64_t i = d; i < length; i += d) a[i] += term;
  }
  return Poly(a);
}

Poly exponential(int64_t length) { return over_q(fmpq_poly_exp_series, x.get(), length); }
Poly logarithm(int64_t length) { return over_q(fmpq_poly_log_series, (1 + x).get(), length); }

Poly noise(int64_t length, int64_t bits, int64_t seed) {
  random_source().seed((seed << 50) + (length << 25) + bits);
  return Poly(random_numbers(length, bits));
}

}  // namespace wild
