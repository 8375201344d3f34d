// Problem. Find the recurrence of a sequence from its terms, and a far term from the recurrence.
//
// Method. The first 2k terms, reversed, are a polynomial. Euclid's algorithm on it and x^2k gives
// the convergents of degree up to k as its cofactors, and the half-gcd finds the last of them.
//
// For a far term, a(x) / b(x) = a(x) b(-x) / (b(x) b(-x)), whose denominator is even. So only the
// numerator's terms of the index's parity matter, which leaves a like problem for half the index.
// With b(x) = e(x^2) + x o(x^2), the new denominator is e^2 - x o^2, and the numerator is a like
// sum. These share five transforms of about the length of b.
//
// Cost. O(M(N) log N) for N terms; and O(M(N) log index) for a recurrence of order N.
//
// Source. Dornstetter, "On the equivalence between Berlekamp's and Euclid's algorithms" (1987);
// Bostan and Mori, "A simple and fast algorithm for computing the N-th term of a linearly recurrent
// sequence" (2021).
#include "level2/generic/gcd/sequences.h"

#include "level2/generic/gcd/gcd.h"
#include "level2/generic/mul/transform_cache.h"

namespace libpoly::ring {
namespace {

// Terms first, first + 2 and so on of a, in `room`.
Poly every_other(Poly room, Poly a, int64_t first) {
  const Poly c = room.first((a.length + 1 - first) / 2);
  if (a.width == 1)
    for (int64_t i = 0; i < c.length; ++i) c.data[i] = a.data[2 * i + first];
  else
    for (int64_t i = 0; i < c.length; ++i) std::copy_n(a[2 * i + first], a.width, c[i]);
  return c;
}

// x times the terms that every_other gives.
Poly every_other_raised(Poly room, Poly a, int64_t first) {
  room.first(1).clear();
  return room.first(1 + every_other(room.from(1), a, first).length);
}

// The fraction, in room of its own, as the index is halved.
class Halving {
 public:
  Halving(const Ring& ring, Poly a, Poly b)
      : room_(ring, 6 * capacity(a, b)),
        ring_(ring),
        top_(room_.next(capacity(a, b))),
        a_(top_.take(a)),
        b_(room_.next(capacity(a, b)).take(b)),
        work_(room_.next(4 * capacity(a, b))) {}

  // For an index of this parity, after which only so many terms matter.
  void step(int parity, int64_t terms) {
    const Poly a = top_.first(std::min(terms, (a_.length + b_.length - parity) / 2)),
               b = b_.first(terms);
    if (b_.length * ring_.width <= 8) by_whole_products(a, b, parity);
    else by_halves(a, b, parity);
    a_ = a.trimmed();
    b_ = b;
  }

  [[nodiscard]] Poly numerator() const { return a_; }

 private:
  static int64_t capacity(Poly a, Poly b) { return std::max(a.length, b.length) + 2; }

  // Two calls cost less than four of half the length, where those are tiny.
  void by_whole_products(Poly a, Poly b, int parity) const {
    const Poly mirrored = work_.take(b_), product = work_.from(b_.length);
    for (int64_t i = 1; i < b_.length; i += 2) ring_.neg(mirrored[i], mirrored[i], 1);
    multiply(ring_, product.first(2 * a.length + parity), a_, mirrored);
    every_other(a, product.first(2 * a.length + parity), parity);
    multiply(ring_, product.first(2 * b.length - 1), b_, mirrored);
    every_other(b, product.first(2 * b.length - 1), 0);
  }

  // The odd part of the numerator is found times x, so that it too takes -x o as a factor.
  void by_halves(Poly a, Poly b, int parity) const {
    Poly rest = work_;
    const auto kept = [&](Poly part) {
      rest = rest.from(part.length);
      return part;
    };
    const Multiplicand even(kept(every_other(rest, b_, 0))), odd(kept(every_other(rest, b_, 1))),
        raised(kept(every_other_raised(rest, b_, 1))),
        by_even(kept(parity == 0 ? every_other(rest, a_, 0) : every_other_raised(rest, a_, 1))),
        by_raised(kept(every_other(rest, a_, 1 - parity)));
    ring_.neg(raised.poly.data, raised.poly.data, raised.poly.length);
    const int64_t period = std::max(b_.length, (a_.length + b_.length) / 2 + 1);
    const TransformCache cache(ring_, period, raised.poly.length, TransformCache::whole, 2);
    cache.window(a, parity, {{by_even, even}, {by_raised, raised}});
    cache.window(b, 0, {{even, even}, {odd, raised}});
  }

  Room room_;
  const Ring& ring_;
  Poly top_, a_, b_, work_;
};

}  // namespace

Poly convergent(const Ring& ring, Poly room, Poly a, int64_t k) {
  a = a.first(2 * k);
  Room operands(ring, 4 * k + 2);
  const Poly power = operands.next(2 * k + 1), reversed = operands.next(2 * k),
             inverse = operands.next(1);
  power.clear();
  *power.lead() = 1;
  reversed.clear();
  reversed.from(2 * k - a.length).assign_reversed(a);
  half_gcd_cofactor(ring, room, power, reversed.trimmed(), k);
  ring.invert(inverse.data, room.lead());
  ring.scale(room.data, room.data, room.length, inverse.data);
  return room;
}

Poly minimal_polynomial(const Ring& ring, Poly room, Poly terms) {
  // The convergent's own equations hold, and those are the first half.
  const auto first_failure = [&](Poly t) -> int64_t {
    const int64_t known = (terms.length + 1) / 2, count = terms.length - t.degree() - known;
    if (count <= 0) return -1;
    Room work(ring, t.length + count);
    const Poly reversed = work.next(t.length), sums = work.next(count);
    reversed.assign_reversed(t);
    multiply(ring, sums, terms.from(known), reversed, t.degree());
    for (int64_t i = 0; i < count; ++i)
      if (sums.has_term(i)) return known + i;
    return -1;
  };
  return least_recurrence(
      terms.length, [&](int64_t k) { return convergent(ring, room, terms, k); }, first_failure);
}

int64_t terms_up_to(const Exponent& index, int64_t shift, int64_t most) {
  int64_t value = 0;
  for (int64_t i = index.bits() - 1; i >= shift && value < most; --i)
    value = 2 * value + index.bit(i);
  return std::min(value + 1, most);
}

// With b(0) = 1, which every step keeps, the answer is the last numerator's constant term.
void far_coefficient(const Ring& ring, uint64_t* c, Poly a, Poly b, const Exponent& index) {
  const int64_t most = terms_up_to(index, 0, std::max(a.length, b.length));
  a = a.first(most).trimmed();
  b = b.first(most).trimmed();
  Room room(ring, b.length + 1);
  const Poly inverse = room.next(1), normal = room.next(b.length), value{c, 1, ring.width};
  ring.invert(inverse.data, b.data);
  ring.scale(normal.data, b.data, b.length, inverse.data);
  Halving fraction(ring, a, normal);
  Pace pace;
  for (int64_t i = 0; i < index.bits() && !fraction.numerator().empty(); ++i) {
    pace.spend(64 * most * ring.width);
    fraction.step(index.bit(i), terms_up_to(index, i + 1, most));
  }
  value.assign(fraction.numerator().first(1));
  ring.mul(c, c, inverse.data, 1);
}

}  // namespace libpoly::ring
