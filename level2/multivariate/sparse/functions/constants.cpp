// Real constants are worked out in quadruple precision and then rounded. Complex ones take the
// principal value.
#include "level2/multivariate/sparse/functions/constants.h"

#include <complex>

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/termwise.h"
#include "level2/multivariate/sparse/values.h"

namespace libpoly::sparse {

// The C library has these for binary128, but its header declares them to some compilers only.
Quad quad_exp(Quad x) __asm__("expf128");
Quad quad_log(Quad x) __asm__("logf128");
Quad quad_sin(Quad x) __asm__("sinf128");
Quad quad_cos(Quad x) __asm__("cosf128");
Quad quad_pow(Quad x, Quad e) __asm__("powf128");

namespace {

using LongComplex = std::complex<long double>;

Quad real_of(const Polynomial& c) {
  if (c.size() == 0) return 0;
  const uint64_t* const term = c.terms.list()[0];
  return c.ring.kind == POLY_RING_QUAD ? read_as<Quad>(term) : read_as<double>(term);
}

// An imaginary part of -0 would choose the lower side of a branch cut.
LongComplex complex_of(const Polynomial& c) {
  const Complex x = c.size() == 0 ? Complex{} : read_as<Complex>(c.terms.list()[0]);
  return {x.re, x.im == 0 ? 0 : x.im};
}

Polynomial constant_like(const Polynomial& a, Quad x) {
  const Complex rounded{static_cast<double>(x)};
  return a.ring.kind == POLY_RING_QUAD ? number_like(a, &x, 0) : number_like(a, &rounded, 0);
}

Polynomial constant_like(const Polynomial& a, LongComplex x) {
  const Complex rounded{static_cast<double>(x.real()), static_cast<double>(x.imag())};
  return number_like(a, &rounded, 0);
}

bool is_one(const Polynomial& c) { return sum(c, one_like(c), -1).size() == 0; }

Polynomial of_exact(Elementary function, const Polynomial& c) {
  const bool log = function == Elementary::log;
  if (log ? !is_one(c) : c.size() > 0)
    fail(POLY_EINVAL, "in an exact ring, %s needs a constant term of %d",
         log                           ? "log"
         : function == Elementary::exp ? "exp"
                                       : "a sine or cosine",
         log ? 1 : 0);
  return log || function == Elementary::sin ? zero_like(c) : one_like(c);
}

[[noreturn]] void report_negative(const char* what) {
  fail(POLY_EINVAL, "the constant term of a is negative, so %s is not real", what);
}

Polynomial rational_root(const Polynomial& c, int64_t degree) {
  std::array<Integer, 2> fraction{Wholes::read(c.terms.list()[0]), c.denominator};
  if (degree % 2 == 0 && mpz_sgn(fraction.data()) < 0) report_negative("this power");
  for (Integer& x : fraction)
    if (mpz_cmpabs_ui(&x, 1) != 0 && (degree > z::bits_of(x) || mpz_root(&x, &x, degree) == 0))
      fail(POLY_EINEXACT, "the constant term of a has no rational root of degree %" PRId64, degree);
  return number_like(c, fraction.data(), 0);
}

Polynomial whole_power(const Polynomial& c, int64_t e) {
  return e >= 0 ? power(c, e, {}) : power(inverse_of_constant(c), -e, {});
}

Polynomial floating_power(const Polynomial& c, Quad e) {
  if (c.ring.kind == POLY_RING_COMPLEX)
    return constant_like(c, std::pow(complex_of(c), static_cast<long double>(e)));
  if (real_of(c) < 0) report_negative("this power");
  return constant_like(c, quad_pow(real_of(c), e));
}

}  // namespace

Polynomial of_constant(Elementary function, const Polynomial& c) {
  if (c.ring.exact()) return of_exact(function, c);
  const bool complex = c.ring.kind == POLY_RING_COMPLEX;
  const auto image = [&](Quad (*of_real)(Quad), auto of_complex) {
    return complex ? constant_like(c, of_complex(complex_of(c)))
                   : constant_like(c, of_real(real_of(c)));
  };
  switch (function) {
    case Elementary::exp: return image(quad_exp, [](LongComplex x) { return std::exp(x); });
    case Elementary::sin: return image(quad_sin, [](LongComplex x) { return std::sin(x); });
    case Elementary::cos: return image(quad_cos, [](LongComplex x) { return std::cos(x); });
    default:
      if (c.size() == 0) fail(POLY_EINVAL, "the constant term of a is 0, which has no logarithm");
      if (!complex && real_of(c) < 0) report_negative("its logarithm");
      return image(quad_log, [](LongComplex x) { return std::log(x); });
  }
}

Polynomial power_of_constant(const Polynomial& c, int64_t numerator, int64_t denominator) {
  if (denominator == 1) return whole_power(c, numerator);
  if (c.ring.kind == POLY_RING_Q) return whole_power(rational_root(c, denominator), numerator);
  if (c.ring.exact()) {
    if (!is_one(c)) fail(POLY_EINVAL, "modulo n, a fractional power needs a constant term of 1");
    return one_like(c);
  }
  const Quad e = static_cast<Quad>(numerator) / static_cast<Quad>(denominator);
  if (c.ring.kind != POLY_RING_COMPLEX && real_of(c) < 0 && denominator % 2 == 1)
    return times(floating_power(times(c, -1), e), numerator % 2 == 0 ? 1 : -1);
  return floating_power(c, e);
}

Polynomial power_of_constant(const Polynomial& c, double e) { return floating_power(c, e); }

Polynomial real_like(const Polynomial& a, double x) { return constant_like(a, Quad{x}); }

double sum_of_sizes(const Polynomial& a) {
  double total = 0;
  a.terms.each([&](const uint64_t* term) {
    total += a.ring.kind == POLY_RING_COMPLEX
                 ? std::hypot(read_as<Complex>(term).re, read_as<Complex>(term).im)
                 : std::abs(a.ring.kind == POLY_RING_QUAD ? static_cast<double>(read_as<Quad>(term))
                                                          : read_as<double>(term));
  });
  return total;
}

}  // namespace libpoly::sparse
