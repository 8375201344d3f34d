#include "level2/composition/compose.h"

#include "level2/composition/kinoshita_li.h"
#include "level2/generic/evaluate/shift.h"
#include "level2/generic/mul/transform_cache.h"
#include "level2/generic/support.h"
#include "runtime/bits.h"

namespace libpoly::composition {
namespace {

using ring::Buffer;
using ring::Multiplicand;
using ring::TransformCache;

int64_t valuation(Poly a) {
  return valuation_of(a.length, [&](int64_t i) { return a.has_term(i); });
}

// c = a(s x^stride). The powers of s double in number with each product.
void substitute_monomial(const Ring& ring, Poly c, Poly a, const uint64_t* s, int64_t stride) {
  a = a.first(ceil_div(c.length, stride));
  const Buffer terms(ring, a.length), factor(ring, 1);
  terms.set_one();
  std::copy_n(s, ring.width, factor.data);
  for (int64_t done = 1; done < a.length; done *= 2) {
    ring.scale(terms[done], terms.data, std::min(done, a.length - done), factor.data);
    ring.mul(factor.data, factor.data, factor.data, 1);
  }
  ring.mul(terms.data, terms.data, a.data, a.length);
  c.clear();
  for (int64_t i = 0; i < a.length; ++i) std::copy_n(terms[i], ring.width, c[i * stride]);
}

// From the bottom up: neighbours u(b) and v(b), of k coefficients of a each, become u(b) + b^k
// v(b). The values lie k deg b apart, and those of the first blocks come from a table of powers.
void compose_by_halves(const Ring& ring, Poly c, Poly a, Poly b) {
  const int64_t block = std::clamp<int64_t>(256 / b.degree(), 1, std::min<int64_t>(16, a.length));
  int64_t pitch = block * b.degree();
  const PowerTable table(ring, block, pitch + 1,
                         [&](Poly to, Poly x) { multiply(ring, to, x, b); });
  const Buffer values(ring, ceil_div(a.length, block) * pitch), powers(ring, 2 * values.length + 2);
  table.each_block(a,
                   [&](int64_t j, Poly value) { values.from(j * pitch).take(value.first(pitch)); });

  const Poly spare = powers.from(values.length + 1);
  for (Poly power = powers.take(table[block]).first(c.length); pitch < values.length; pitch *= 2) {
    const TransformCache cache(ring, pitch + power.length - 1, pitch, TransformCache::whole);
    const Multiplicand factor(power);
    for (Poly rest = values; rest.length > pitch; rest = rest.from(2 * pitch)) {
      const Poly pair = rest.first(2 * pitch),
                 product = spare.first(std::min(pair.length, c.length));
      cache.window(product, 0,
                   {{Multiplicand(pair.from(pitch).first(c.length).trimmed()), factor}});
      pair.from(pitch).clear();
      ring.add(pair.data, pair.data, product.data, product.length);
    }
    if (2 * pitch >= values.length) break;
    const Poly square = spare.first(std::min(2 * pitch + 1, c.length));
    multiply(ring, square, power, power);
    power = powers.take(square);
  }
  c.assign(values.first(c.length));
}

// b^i starts at x^(i v), for v the valuation of b, so the later blocks of a need fewer terms.
void compose_by_baby_steps(const Ring& ring, Poly c, Poly a, Poly b) {
  const TransformCache cache(ring, 2 * c.length - 1, c.length, TransformCache::whole);
  const Multiplicand baby(b);
  const PowerTable table(ring, baby_steps(a.length), c.length, [&](Poly to, Poly x) {
    const int64_t zeros = valuation(x);
    to.first(zeros).clear();
    if (x.is_one()) to.assign(b);
    else cache.window(to.from(zeros), 0, {{Multiplicand(x.from(zeros)), baby}});
  });
  const int64_t shift = valuation(b) * table.count();
  const Multiplicand giant(table[table.count()].from(shift).trimmed());
  const Buffer higher(ring, c.length);
  Poly sum = c.first(0);
  table.each_block(a, [&](int64_t j, Poly value) {
    value = value.first(c.length - j * shift);
    const Poly product = higher.first(sum.length);
    if (!sum.empty()) cache.window(product, 0, {{Multiplicand(sum), giant}});
    sum = c.take(value);
    ring.add(sum.from(shift).data, sum.from(shift).data, product.data, product.length);
  });
}

}  // namespace

// They take 8 sqrt(powers) and 14 log2(length) transforms of that length.
bool favours_baby_steps(int64_t powers, int64_t length) {
  const int64_t levels = ceil_log2(length);
  return powers <= 3 * levels * levels;
}

void compose(const Ring& ring, Poly c, Poly a, Poly b) {
  a = a.trimmed();
  b = b.first(c.length).trimmed();
  if (a.length <= 1 || b.empty()) return c.assign(a.first(1));
  if (b.length > 1 && valuation(b) == b.degree())
    return substitute_monomial(ring, c, a, b.lead(), b.degree());
  if (b.length > 2) return compose_by_halves(ring, c, a, b);
  const Buffer shifted(ring, a.length);
  ring::taylor_shift(ring, shifted.take(a), b.data, POLY_ALG_AUTO);
  if (b.length == 1) c.assign(shifted.first(1));
  else substitute_monomial(ring, c, shifted, b.lead(), 1);
}

void compose_series(const Ring& ring, Poly c, Poly a, Poly b) {
  b = b.first(c.length).trimmed();
  POLY_ASSERT(!b.has_term(0));
  if (!b.empty()) a = a.first(ceil_div(c.length, valuation(b))).trimmed();
  if (a.length <= 1 || b.length <= 3 || valuation(b) == b.degree() ||
      a.degree() <= 2 * c.length / b.degree())
    compose(ring, c, a, b);
  else if (favours_baby_steps(a.length, c.length)) compose_by_baby_steps(ring, c, a, b);
  else compose_by_graeffe(ring, c, a, b);
}

}  // namespace libpoly::composition
