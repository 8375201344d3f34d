// The choice of a method for each function of a series.
#include "level2/series/series.h"

#include "level1/modular/primes.h"
#include "level2/generic/divide/series.h"
#include "level2/generic/mul/power.h"
#include "level2/generic/support.h"
#include "level2/series/newton.h"
#include "level2/series/recurrence.h"
#include "level2/series/trigonometric.h"
#include "runtime/bits.h"

namespace libpoly::series {
namespace {

using ring::Buffer;

// Calls fill(c, a) on the series in y = x^k, for the greatest k that a allows.
template <class Fill>
void deflated(const Ring& ring, Poly c, Poly a, Fill fill) {
  const auto with_constant = [&](int64_t i) { return i == 0 || a.has_term(i); };
  const int64_t stride = support_of(a.length, with_constant).stride;
  if (stride <= 1) return fill(c, a);
  const Buffer short_a(ring, ceil_div(a.length, stride)), short_c(ring, ceil_div(c.length, stride));
  for (int64_t i = 0; i < short_a.length; ++i) std::copy_n(a[i * stride], a.width, short_a[i]);
  fill(short_c, short_a);
  c.clear();
  for (int64_t i = 0; i < short_c.length; ++i) std::copy_n(short_c[i], c.width, c[i * stride]);
}

// a may be c.
void power_by_squaring(const Ring& ring, Poly c, Poly a, uint64_t e) {
  const Buffer spare(ring, c.length);
  const auto product = [&](Poly room, Poly x, Poly y) {
    const Poly low = spare.first(x.length + y.length - 1);
    multiply(ring, low, x, y);
    return room.take(low);
  };
  const ring::Exponent exponent({&e, 1});
  c.from(ring::power(ring, c, a, exponent, 1, product).length).clear();
}

// Newton's iteration for r = a^(-1/d): r + r (1 - a r^d) / d has twice as many right terms as r.
void inverse_root(const Ring& ring, Poly r, Poly a, int64_t d) {
  if (r.length == 1) return r.set_one();
  const int64_t known = ceil_div(r.length, 2);
  inverse_root(ring, r.first(known), a, d);
  const Buffer power(ring, r.length), error(ring, r.length - known);
  power_by_squaring(ring, power, r.first(known), d);
  multiply(ring, error, power, a, known);
  scale(ring, error, error, {-1, d});
  multiply(ring, r.from(known), r.first(known), error);
}

// c = a^(1/d), or a^(-1/d) if it is `inverted`.
void root(const Ring& ring, Poly c, Poly a, int64_t d, bool inverted) {
  if (d == 1) return inverted ? ring::series_inverse(ring, c, a) : c.assign(a);
  const auto by_newton = [&](Poly to) {
    d == 2 ? sqrt(ring, to, a) : inverse_root(ring, to, a, d);
  };
  if (inverted == (d != 2)) return by_newton(c);
  const Buffer inverse(ring, c.length);
  by_newton(inverse);
  ring::series_inverse(ring, c, inverse);
}

// It divides by nothing but a(0) and the denominator, so any characteristic will do.
void power_by_products(const Ring& ring, Poly c, Poly a, Ratio e) {
  root(ring, c, a, e.denominator, e.numerator < 0);
  if (std::abs(e.numerator) > 1) power_by_squaring(ring, c, c.trimmed(), std::abs(e.numerator));
}

// For a(0) = 1. The logarithm and the exponential take as long as some eight squares.
void power_with_one(const Ring& ring, Poly c, Poly a, Ratio e) {
  if (first_non_unit(ring, c.length) != 0) return power_by_products(ring, c, a, e);
  const int64_t size = std::abs(e.numerator);
  const bool polynomial = e.denominator == 1 && e.numerator > 0 && size <= 4;
  if (const auto degrees = polynomial ? std::nullopt : degrees_if_few(ring, a))
    return power_by_terms(ring, c, a, *degrees, e);
  if (e.denominator <= 2 && size <= 32) return power_by_products(ring, c, a, e);
  const Buffer logarithm(ring, c.length);
  integral_of_quotient(ring, logarithm, a, a);
  scale(ring, logarithm, logarithm, e);
  exp(ring, c, logarithm.trimmed());
}

// For a(0) that is not 0. In a prime field that constant comes out as a factor.
void power_with_constant(const Ring& ring, Poly c, Poly a, Ratio e) {
  if (a.first(1).is_one()) return power_with_one(ring, c, a, e);
  if (ring.width > 1 || !is_prime(ring.characteristic[0])) return power_by_products(ring, c, a, e);
  const Buffer constants(ring, 2), scaled(ring, a.length);
  ring.invert(constants[0], a.data);
  ring.scale(scaled.data, a.data, a.length, constants[0]);
  power_with_one(ring, c, scaled, e);
  power_by_products(ring, constants.from(1), a.first(1), e);
  ring.scale(c.data, c.data, c.length, constants[1]);
}

// Where 2 is a unit, and a is not constant.
void transcendental(const Ring& ring, Function function, Poly c, Poly a) {
  using enum Function;
  const Geometry geometry = function >= sinh ? hyperbolic : circular;
  switch (function) {
    case exp: return series::exp(ring, c, a);
    case log: return integral_of_quotient(ring, c, a, a);
    case sin:
    case sinh: return sin_cos(ring, c, Buffer(ring, c.length), a, geometry);
    case cos:
    case cosh: return sin_cos(ring, Buffer(ring, c.length), c, a, geometry);
    case tan:
    case tanh: return series::tan(ring, c, a, geometry);
    case asin:
    case asinh: return series::asin(ring, c, a, geometry);
    default: return series::atan(ring, c, a, geometry);
  }
}

// The function's tangent, which is all of it for a constant or for two terms.
void first_order(const Ring& ring, Function function, Poly c, Poly a) {
  if (function == Function::cos || function == Function::cosh) return c.set_one();
  c.assign(a);
  if (function == Function::exp || function == Function::log)
    add_integer(ring, c, function == Function::exp ? 1 : -1);
}

}  // namespace

void apply(const Ring& ring, Function function, Poly c, Poly a) {
  if (function == Function::sqrt || function == Function::invsqrt)
    return power(ring, c, a, {function == Function::sqrt ? 1 : -1, 2});
  require_units(ring, c.length);
  a = a.first(c.length).trimmed();
  if (a.length <= 1 || c.length <= 2) return first_order(ring, function, c, a);
  deflated(ring, c, a, [&](Poly to, Poly from) { transcendental(ring, function, to, from); });
}

void power(const Ring& ring, Poly c, Poly a, Ratio e) {
  POLY_ASSERT(e.denominator >= 1 && e.numerator != INT64_MIN);
  if (e.numerator == 0) return c.set_one();
  if (e.denominator > 1) set_ratio(ring, Buffer(ring, 1).data, e);  // to fail for any length
  a = a.first(c.length).trimmed();
  const int64_t valuation = valuation_of(a.length, [&](int64_t i) { return a.has_term(i); });
  POLY_ASSERT((valuation == 0 && !a.empty()) || (e.numerator > 0 && e.denominator == 1));
  if (a.empty() || (valuation > 0 && e.numerator > (c.length - 1) / valuation)) return c.clear();
  c.first(valuation * e.numerator).clear();
  c = c.from(valuation * e.numerator);
  deflated(ring, c, a.from(valuation).first(c.length).trimmed(),
           [&](Poly to, Poly from) { power_with_constant(ring, to, from, e); });
}

}  // namespace libpoly::series
