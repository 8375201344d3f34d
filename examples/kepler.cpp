// Solves Kepler's equation E = M + e sin E as a Poisson series in the eccentricity e.
//
// With z = exp(i M) and u = i (E - M), it reads u = e (z exp(u) - exp(-u) / z) / 2. That has
// rational coefficients, and each round of iterating it gains one order in e.
#include <iostream>
#include <libpoly.hpp>

using Series = libpoly::SparsePoly<mpq_class>;
using libpoly::Truncation;

namespace {

constexpr int order = 12;

Series series(const char* text) { return Series::parse(text, "e,z"); }

// By Horner's rule, for a multiple of e.
Series exponential(const Series& u, const Truncation& kept) {
  Series sum = series("1");
  for (int k = order; k > 0; --k) sum = fma(u * mpq_class(1, k), sum, series("1"), kept);
  return sum;
}

// Bessel's solution is E - M = sum of 2 J_n(n e) sin(n M) / n. This is its term in e^d sin(n M).
mpq_class known(long d, long n) {
  const long k = (d - n) / 2;
  mpq_class x(k % 2 == 0 ? 2 : -2);
  for (long i = 0; i < d; ++i) x *= mpq_class(n) / 2;
  return x / (n * mpz_class::factorial(k) * mpz_class::factorial(n + k));
}

}  // namespace

int main() try {
  const Truncation kept = Truncation::partial_degree({0}, order);
  Series u = series("0");
  for (int round = 0; round < order; ++round)
    u = mul(series("e*z/2"), exponential(u, kept), kept) -
        mul(series("e/(2*z)"), exponential(-u, kept), kept);

  // c (z^n - z^-n) is 2 i c sin(n M).
  const libpoly::Dims exponents = u.exponents();
  const std::vector<mpq_class> coefficients = u.coefficients();
  bool right = u.size() == order * (order + 2) / 2;
  std::cout << "E - M =\n";
  for (size_t i = 0; i < coefficients.size(); ++i) {
    const long d = exponents[2 * i], n = exponents[2 * i + 1];
    if (n > 0 && d <= 5)
      std::cout << "  + (" << mpq_class(2 * coefficients[i]).get_str() << ") e^" << d << " sin("
                << n << " M)\n";
    right = right && 2 * coefficients[i] == (n > 0 ? 1 : -1) * known(d, std::abs(n));
  }
  std::cout << "  + ...\nUp to e^" << order << ", it " << (right ? "agrees" : "DISAGREES")
            << " with Bessel's series.\n";
  return right ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
