// Polynomials over Q, made by FLINT, in which cells write their inputs. A cell over another ring
// takes the numerators, and a number is a constant.
#pragma once

#include "perf/integers.h"
#include "perf/wild/cell.h"
// This needs GMP's header first.
#include <flint/fmpq_poly.h>

namespace wild {

class Poly {
 public:
  Poly(int64_t constant = 0);
  explicit Poly(const Numbers& numerators, const mpz_class& denominator = 1);
  Poly(const Poly& other);
  ~Poly();
  Poly& operator=(const Poly& other);

  [[nodiscard]] fmpq_poly_struct* get() const { return poly_; }
  [[nodiscard]] int64_t length() const { return poly_->length; }

  // The polynomial 0 has one numerator.
  [[nodiscard]] Numbers numerators() const;
  [[nodiscard]] mpz_class denominator() const;

 private:
  mutable fmpq_poly_t poly_;
};

extern const Poly x;
Poly x_to(int64_t e);

Poly operator+(const Poly& a, const Poly& b);
Poly operator-(const Poly& a, const Poly& b);
Poly operator*(const Poly& a, const Poly& b);
Poly operator/(const Poly& a, const Poly& b);  // without the remainder
Poly power(const Poly& a, int64_t e);
Poly diff(const Poly& a);
Poly inflated(const Poly& a, int64_t k);  // a(x^k)

// By their usual index.
Poly bernoulli(int64_t n);
Poly chebyshev(int64_t n);
Poly cos_minpoly(int64_t n);  // of 2 cos(2 pi / n)
Poly cyclotomic(int64_t n);
Poly eulerian(int64_t n);
Poly fibonacci(int64_t n);
Poly hermite(int64_t n);
Poly laguerre(int64_t n);
Poly legendre(int64_t n);
Poly q_factorial(int64_t n);
Poly wilkinson(int64_t n);  // (x - 1) ... (x - n)

// Series, to a length.
Poly eta(int64_t e, int64_t length);    // the product of all (1 - x^k)^e
Poly theta(int64_t e, int64_t length);  // the sum of all x^(k^2), to the power e
Poly eisenstein(int64_t length);        // of weight 4
Poly exponential(int64_t length);
Poly logarithm(int64_t length);  // of 1 + x

// Coefficients without a pattern, which depend on the arguments alone.
Poly noise(int64_t length, int64_t bits, int64_t seed = 0);

}  // namespace wild
