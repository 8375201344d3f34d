// Problem. Write a polynomial modulo a prime p as a product of powers of square-free ones.
//
// Method. Yun's algorithm sees multiplicities only modulo p: its factor i is the product of the
// irreducible factors whose multiplicity is i modulo p, for 0 < i < p. What the powers of those
// leave is h(x^p) = h^p, and h is decomposed in turn. A common factor of Yun's factor i and h's
// factor j then has the multiplicity i + p j.
//
// Cost. O(M(N) log N) for Yun's algorithm, and a gcd for each such pair.
//
// Source. Yun, "On square-free decomposition algorithms" (1976); Gianni and Trager, "Square-free
// algorithms in positive characteristic" (1996).
#include "level2/generic/gcd/squarefree.h"

#include "level2/generic/divide/division.h"
#include "level2/generic/gcd/gcd.h"
#include "level2/generic/mul/product.h"
#include "level2/series/calculus.h"

namespace libpoly::ring {
namespace {

using Factors = std::vector<SquareFreeFactor>;

void append(Factors& factors, Poly a, int64_t multiplicity) {
  if (a.length > 1) factors.push_back({{a.data, a[a.length]}, multiplicity});
}

Poly slope_of(const Ring& ring, Poly room, Poly a) {
  series::derivative(ring, room.first(a.degree()), a);
  return room.first(a.degree()).trimmed();
}

Poly gcd_in(const Ring& ring, Poly room, Poly a, Poly b) {
  gcd(ring, room, a, b);
  return room;
}

// Appends Yun's factors, where `repeated` is the gcd of a and its slope. At step i, `rest` is the
// product of the factors from i on, and `sum` that of all (j - i) rest f_j' / f_j.
void by_yun(const Ring& ring, Factors& factors, Poly a, Poly slope, Poly repeated) {
  const int64_t length = a.length - repeated.degree();
  Room room(ring, 3 * length);
  const Poly sums = room.next(length), spare = room.next(length);
  Poly rest = exact_quotient(ring, room.next(length), a, repeated),
       sum = exact_quotient(ring, sums, slope, repeated);
  Pace pace;
  for (int64_t i = 1; rest.length > 1; ++i) {
    pace.spend(16 * rest.length * ring.width);
    sums.first(rest.degree()).from(sum.length).clear();
    ring.sub(sums.data, sums.data, spare.data, slope_of(ring, spare, rest).length);
    sum = sums.first(rest.degree()).trimmed();
    if (sum.empty()) return append(factors, rest, i);
    const Poly factor = gcd_in(ring, spare, rest, sum);
    if (factor.length == 1) continue;
    append(factors, factor, i);
    rest = exact_quotient(ring, rest, rest, factor);
    sum = exact_quotient(ring, sums, sum, factor);
  }
}

// Takes from `repeated` the powers that Yun's factors account for, and returns the p-th root of
// what is left, in its place.
Poly root_of_rest(const Ring& ring, Factors& factors, Poly repeated, int64_t p) {
  const Buffer power(ring, repeated.length);
  for (SquareFreeFactor& factor : factors) {
    const Poly base = factor.poly(ring),
               part = power.first((factor.multiplicity - 1) * base.degree() + 1);
    plain_power(ring, part, base, factor.multiplicity - 1);
    repeated = exact_quotient(ring, repeated, repeated, part);
  }
  const Poly root = repeated.first(repeated.degree() / p + 1);
  for (int64_t i = 1; i < root.length; ++i) std::copy_n(repeated[i * p], ring.width, root[i]);
  return root;
}

// The decomposition of the product of the `low` ones and the p-th power of the `high` ones.
Factors merged(const Ring& ring, Factors low, Factors high, int64_t p) {
  Factors all;
  const auto divide_by = [&](SquareFreeFactor& factor, Poly divisor) {
    const Poly a = factor.poly(ring);
    factor.words.resize(exact_quotient(ring, a, a, divisor).length * ring.width);
  };
  for (SquareFreeFactor& h : high) {
    for (SquareFreeFactor& f : low) {
      const Buffer room(ring, std::max(f.poly(ring).length, h.poly(ring).length));
      const Poly common = gcd_in(ring, room, f.poly(ring), h.poly(ring));
      append(all, common, f.multiplicity + p * h.multiplicity);
      divide_by(f, common);
      divide_by(h, common);
    }
    append(all, h.poly(ring), p * h.multiplicity);
  }
  for (SquareFreeFactor& f : low) append(all, f.poly(ring), f.multiplicity);
  std::ranges::sort(all, {}, &SquareFreeFactor::multiplicity);
  return all;
}

}  // namespace

// Only the top of a has a part in the quotient.
Poly exact_quotient(const Ring& ring, Poly room, Poly a, Poly b) {
  if (a.empty() || b.is_one()) return room.take(a);
  const Poly q = room.first(a.length - b.degree());
  const int64_t unused = std::max<int64_t>(0, b.length - q.length);
  const Buffer top(ring, a.length - unused);
  divide(ring, q, top.take(a.from(unused)), b.from(unused), POLY_ALG_AUTO, false);
  return q;
}

Factors squarefree(const Ring& ring, Poly a) {
  Factors factors;
  if (a.length <= 1) return factors;
  Room room(ring, 2 * a.length);
  const Poly slope = slope_of(ring, room.next(a.length), a),
             repeated = gcd_in(ring, room.next(a.length), a, slope);
  if (repeated.length == 1) {
    append(factors, a, 1);
    return factors;
  }
  by_yun(ring, factors, a, slope, repeated);
  int64_t degree = 0;
  for (SquareFreeFactor& factor : factors)
    degree += factor.multiplicity * factor.poly(ring).degree();
  if (degree == a.degree()) return factors;

  const auto p =
      static_cast<int64_t>(ring.characteristic[0]);  // it divides the degree that is left
  Factors high = squarefree(ring, root_of_rest(ring, factors, repeated, p));
  return merged(ring, std::move(factors), std::move(high), p);
}

}  // namespace libpoly::ring
