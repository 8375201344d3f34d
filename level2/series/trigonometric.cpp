#include "level2/series/trigonometric.h"

#include "level2/generic/divide/series.h"
#include "level2/series/newton.h"
#include "level2/series/recurrence.h"
#include "runtime/bits.h"

namespace libpoly::series {
namespace {

using ring::Buffer;

// c = 1 + sign a^2, trimmed.
Poly one_plus_square(const Ring& ring, Poly c, Poly a, int sign) {
  multiply(ring, c, a, a);
  if (sign < 0) ring.neg(c.data, c.data, c.length);
  add_integer(ring, c, 1);
  return c.trimmed();
}

// Newton's iteration on atan t = a: t + (1 + t^2) (a - atan t) has twice as many right terms as t.
void tan_by_newton(const Ring& ring, Poly t, Poly a) {
  if (t.length <= 3) return t.assign(a.first(t.length));
  const int64_t known = ceil_div(t.length, 2);
  tan_by_newton(ring, t.first(known), a);
  const Buffer room(ring, t.length), angle(ring, t.length);
  const Poly secant_squared = one_plus_square(ring, room, t.first(known), 1),
             error = angle.from(known), later = a.first(t.length).from(known);
  integral_of_quotient(ring, angle, t.first(known), secant_squared);
  ring.neg(error.data, error.data, error.length);
  ring.add(error.data, error.data, later.data, later.length);
  multiply(ring, t.from(known), secant_squared, error);
}

// With t = tan(a/2) and u = 2/(1 + t^2), the sine is t u and the cosine u - 1.
void sin_cos_by_half_angle(const Ring& ring, Poly s, Poly c, Poly a) {
  const Buffer t(ring, c.length);
  scale(ring, s, a, {1, 2});
  tan_by_newton(ring, t, s.first(a.length));
  ring::series_inverse(ring, c, one_plus_square(ring, s, t, 1));
  ring.add(c.data, c.data, c.data, c.length);
  multiply(ring, s, t, c);
  add_integer(ring, c, -1);
}

void sinh_cosh_by_exp(const Ring& ring, Poly s, Poly c, Poly a) {
  exp(ring, s, a);
  ring::series_inverse(ring, c, s);
  ring.add(c.data, c.data, s.data, c.length);
  scale(ring, c, c, {1, 2});
  ring.sub(s.data, s.data, c.data, c.length);
}

// 1 - 2/(exp 2a + 1).
void tanh_by_exp(const Ring& ring, Poly c, Poly a) {
  const Buffer divisor(ring, c.length);
  ring.add(c.data, a.data, a.data, a.length);
  exp(ring, divisor, c.first(a.length));
  add_integer(ring, divisor, 1);
  ring::series_inverse(ring, c, divisor);
  scale(ring, c, c, {-2});
  add_integer(ring, c, 1);
}

}  // namespace

void sin_cos(const Ring& ring, Poly s, Poly c, Poly a, Geometry geometry) {
  if (const auto degrees = degrees_if_few(ring, a))
    sin_cos_by_terms(ring, s, c, a, *degrees, geometry == hyperbolic);
  else if (geometry == hyperbolic) sinh_cosh_by_exp(ring, s, c, a);
  else sin_cos_by_half_angle(ring, s, c, a);
}

void tan(const Ring& ring, Poly c, Poly a, Geometry geometry) {
  if (geometry == hyperbolic) return tanh_by_exp(ring, c, a);
  const auto degrees = degrees_if_few(ring, a);
  if (!degrees) return tan_by_newton(ring, c, a);
  const Buffer sine(ring, c.length), cosine(ring, c.length);
  sin_cos_by_terms(ring, sine, cosine, a, *degrees, false);
  ring::series_quotient(ring, c, sine, cosine);
}

// The integral of a' / sqrt(1 - sign a^2).
void asin(const Ring& ring, Poly c, Poly a, Geometry geometry) {
  const Buffer root(ring, c.length);
  apply(ring, Function::invsqrt, root, one_plus_square(ring, c, a, -geometry));
  const Buffer slope(ring, a.length);
  euler(ring, slope, a);
  multiply(ring, c, root, slope);
  Reciprocals(ring, c.length).integrate(c);
}

void atan(const Ring& ring, Poly c, Poly a, Geometry geometry) {
  const Buffer room(ring, std::min(c.length, 2 * a.length));
  integral_of_quotient(ring, c, a, one_plus_square(ring, room, a, geometry));
}

}  // namespace libpoly::series
