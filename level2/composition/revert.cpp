// The reversion g of a series f, by Lagrange's formula: for any k and N,
//
//     N [x^N] g^k = k [x^(N - k)] (x/f)^N,
//
// and the same with f and g exchanged. It divides by integers up to the order, so a small
// characteristic takes Newton's iteration on composition, as does an f that is cheap to compose.
#include "level2/composition/compose.h"
#include "level2/composition/kinoshita_li.h"
#include "level2/generic/divide/series.h"
#include "level2/generic/mul/transform_cache.h"
#include "level2/series/calculus.h"
#include "runtime/bits.h"

namespace libpoly::composition {
namespace {

using ring::Buffer;
using ring::Multiplicand;

// If g is right to m terms, g - (f(g) - x) g' is right to 2m - 1. For g' is 1/f'(g) to m - 1 terms,
// by the chain rule.
void revert_by_newton(const Ring& ring, Poly g, Poly f) {
  if (g.length == 2) return;
  const int64_t known = g.length / 2 + 1;
  revert_by_newton(ring, g.first(known), f);
  const Buffer value(ring, g.length), slope(ring, known - 1);
  compose_series(ring, value, f, g.first(known));
  series::derivative(ring, slope, g.first(known));
  ring.neg(slope.data, slope.data, slope.length);
  multiply(ring, g.from(known), value.from(known), slope);
}

// With k = 1, N g[N] is one coefficient of h^N, for h = x/f. Write N = i + j K, with 1 <= i <= K.
// Then it is the coefficient of x^(j K + K - 1) in (x^(K - i) h^i) (h^K)^j, and all these together
// are a product of matrices (Johansson, "A fast algorithm for reversion of power series", 2015).
void revert_by_baby_steps(const Ring& ring, Poly g, Poly f) {
  const int64_t n = g.length - 1, steps = baby_steps(n), giants = ceil_div(n, steps),
                inner = steps * giants;
  const Buffer h(ring, n), left(ring, steps * inner), right(ring, inner * giants),
      sums(ring, inner);
  ring::series_inverse(ring, h, f.from(1));
  const ring::TransformCache cache(ring, 2 * n - 1, n, ring::TransformCache::whole);
  const auto powers_of = [&](Poly base, int64_t count) {
    const Multiplicand factor(base);
    return PowerTable(ring, count, n, [&](Poly to, Poly x) {
      if (x.is_one()) to.take(base);
      else cache.window(to, 0, {{Multiplicand(x), factor}});
    });
  };
  const PowerTable baby = powers_of(h, steps), giant = powers_of(baby[steps], giants - 1);
  left.clear();
  right.clear();
  for (int64_t i = 1; i <= steps; ++i)
    left.from((i - 1) * inner + steps - i).take(baby[i].first(inner - (steps - i)));
  for (int64_t j = 0; j < giants; ++j)
    for (int64_t t = 0, top = (j + 1) * steps - 1; t <= std::min(top, n - 1); ++t)
      std::copy_n(giant[j][t], ring.width, right[(top - t) * giants + j]);
  const int64_t pitch = giants * ring.width;
  ring.multiply_matrices({{sums.data, pitch},
                          {left.data, inner * ring.width},
                          {right.data, pitch},
                          steps,
                          inner,
                          giants});
  for (int64_t k = 0; k < n; ++k)
    std::copy_n(sums[k % steps * giants + k / steps], ring.width, g[k + 1]);
  series::Reciprocals(ring, g.length).integrate(g);
}

// With N = n - 1, the coefficients of x^N in the powers of f give those of (x/g)^N, whose root is
// then taken. g[1] is known.
void revert_by_projection(const Ring& ring, Poly g, Poly f) {
  const int64_t last = g.length - 1;
  const Buffer projection(ring, g.length), power(ring, last), constants(ring, 2);
  project_powers(ring, projection, f);
  series::Reciprocals(ring, g.length).integrate(projection);
  power.assign_reversed(projection.from(1));
  ring.invert(constants[0], power.data);
  ring.scale(power.data, power.data, last, constants[0]);
  constants.from(1).take(g.from(1).first(1));
  series::power(ring, g.from(1), power, {-1, last});
  ring.scale(g[1], g[1], last, constants[1]);
}

}  // namespace

void revert(const Ring& ring, Poly c, Poly a) {
  POLY_ASSERT(!a.has_term(0) && a.has_term(1));
  const Buffer tangent(ring, 2);
  tangent.clear();
  ring.invert(tangent[1], a[1]);
  c.assign(tangent.first(c.length));
  a = a.first(c.length).trimmed();
  if (a.length <= 2) return;
  const bool few_powers = 16 * a.length < c.length && favours_baby_steps(8 * a.length, c.length);
  if (few_powers || series::first_non_unit(ring, c.length) != 0) revert_by_newton(ring, c, a);
  else if (favours_baby_steps(c.length, c.length)) revert_by_baby_steps(ring, c, a);
  else revert_by_projection(ring, c, a);
}

}  // namespace libpoly::composition
