// Problem. Evaluate a polynomial at n points, or find the one that takes n given values.
//
// Terms. The subproduct tree has x - point at each leaf, and the product of its children at each
// other node. Its root vanishes at all the points.
//
// Method. To evaluate a, expand a / root in powers of 1/x, and go down the tree. The fractional
// part of a / child is that of a / node times the other child, so a step is a middle product and
// needs no division; at a leaf, the first term is the value. To interpolate, divide each value by
// that of the root's derivative, and add up the fractions weight / (x - point) on the way up the
// tree.
//
// Cost. O(M(n) log n), where M(n) is the cost of a product, and room for n log n coefficients.
//
// Source. Bernstein, "Scaled remainder trees" (2004); von zur Gathen and Gerhard, "Modern Computer
// Algebra", chapter 10.
#include "level2/generic/evaluate/points.h"

#include <cinttypes>

#include "level1/modular/matrix_product.h"
#include "level2/generic/divide/division.h"
#include "level2/generic/evaluate/horner.h"
#include "level2/generic/factor_found.h"
#include "level2/generic/mul/power.h"
#include "level2/generic/structure.h"
#include "runtime/bits.h"
#include "runtime/error.h"

namespace libpoly::ring {
namespace {

// Node i of level l is the product of x - point over points [i 2^l, (i + 1) 2^l).
class SubproductTree {
 public:
  SubproductTree(const Ring& ring, Poly points)
      : ring_(ring),
        count_(points.length),
        top_(ceil_log2(count_)),
        nodes_(ring, start_of(top_ + 1)) {
    for (int64_t i = 0; i < count_; ++i) {
      ring.neg(node(0, i).data, points[i], 1);
      node(0, i).from(1).set_one();
    }
    for (int level = 1; level <= top_; ++level)
      each_node(level, [&](int64_t i, int64_t /*start*/, Poly left, Poly right) {
        if (right.empty()) node(level, i).take(left);
        else multiply(ring, node(level, i), left, right);
      });
  }

  [[nodiscard]] Poly root() const { return node(top_, 0); }

  // On the way down, a node of degree d keeps d terms of its fraction in its points' part of
  // `values`.
  void evaluate(Poly values, Poly a) const {
    Room room(ring_, 2 * (a.length + count_));
    const Poly shifted = room.next(a.length + count_), quotient = room.next(a.length),
               spare = room.next(count_);
    shifted.first(count_).clear();
    shifted.from(count_).take(a);
    divide(ring_, quotient, shifted, root(), POLY_ALG_AUTO, false);
    values.assign(quotient.first(count_));
    for (int level = top_; level > 0; --level)
      each_node(level, [&](int64_t /*i*/, int64_t start, Poly left, Poly right) {
        if (right.empty()) return;
        const Poly both = spare.take(values.from(start).first(left.degree() + right.degree()));
        const TransformCache cache(ring_, both.length, left.length);
        const Multiplicand fraction(both);
        cache.window(values.from(start).first(left.degree()), right.degree(),
                     {{fraction, Multiplicand(right)}});
        cache.window(values.from(start + left.degree()).first(right.degree()), left.degree(),
                     {{fraction, Multiplicand(left)}});
      });
  }

  // From weights w to the sum of w[i] root / (x - point i).
  void combine(Poly a) const {
    const Buffer spare(ring_, count_);
    for (int level = 1; level <= top_; ++level)
      each_node(level, [&](int64_t /*i*/, int64_t start, Poly left, Poly right) {
        if (right.empty()) return;
        const Poly sum = a.from(start).first(left.degree() + right.degree()),
                   parts = spare.take(sum);
        TransformCache(ring_, sum.length, left.length, TransformCache::whole, 2)
            .window(sum, 0,
                    {{Multiplicand(parts.first(left.degree())), Multiplicand(right)},
                     {Multiplicand(parts.from(left.degree())), Multiplicand(left)}});
      });
  }

 private:
  // Level l has room for count + count / 2^l + 1 coefficients, as each node has a leading 1.
  [[nodiscard]] int64_t start_of(int level) const {
    return level * (count_ + 1) + 2 * count_ - (2 * count_ >> level);
  }

  [[nodiscard]] Poly node(int level, int64_t i) const {
    const int64_t first = i << level, degree = std::min(two_to(level), count_ - first);
    return nodes_.from(start_of(level) + first + i).first(degree > 0 ? degree + 1 : 0);
  }

  template <class Body>
  void each_node(int level, Body body) const {
    for (int64_t i = 0; i << level < count_; ++i)
      body(i, i << level, node(level - 1, 2 * i), node(level - 1, 2 * i + 1));
  }

  const Ring& ring_;
  int64_t count_;
  int top_;
  Buffer nodes_;
};

void derivative(const Ring& ring, Poly c, Poly a) {
  const Buffer one(ring, 1);
  one.set_one();
  c.take(one);
  for (int64_t i = 1; i < c.length; ++i) ring.add(c[i], c[i - 1], one.data, 1);
  ring.mul(c.data, c.data, a[1], c.length);
}

// Names the cause when the differences between point i and the others have no inverse: two points
// are equal, or a difference is a zero divisor.
[[noreturn]] void report_points(const Ring& ring, Poly points, int64_t i) {
  const Buffer difference(ring, 1);
  for (const bool invert : {false, true})
    for (int64_t j = 0; j < points.length; ++j) {
      ring.sub(difference.data, points[i], points[j], 1);
      if (j == i) continue;
      if (invert) ring.invert(difference.data, difference.data);
      else if (difference.trimmed().empty())
        fail(POLY_EDIVZERO, "x[%" PRId64 "] and x[%" PRId64 "] are equal", std::min(i, j),
             std::max(i, j));
    }
  fail(not_a_unit(), "the points do not differ by units");
}

// Montgomery's trick: one inverse, of the product of them all.
void invert_all(const Ring& ring, Poly x, Poly points) {
  Room room(ring, x.length + 2);
  const Poly products = room.next(x.length), inverse = room.next(1), own = room.next(1);
  products.take(x.first(1));
  for (int64_t i = 0; i < x.length; ++i) {
    if (i > 0) ring.mul(products[i], products[i - 1], x[i], 1);
    if (products.from(i).first(1).trimmed().empty()) report_points(ring, points, i);
  }
  ring.invert(inverse.data, products.lead());
  for (int64_t i = x.degree(); i > 0; --i) {
    ring.mul(own.data, inverse.data, products[i - 1], 1);
    ring.mul(inverse.data, inverse.data, x[i], 1);
    x.from(i).take(own);
  }
  x.take(inverse);
}

// Whether sums of products beat a tree. Its time is that of about as many products as it has
// levels, of the shorter of the two lengths, for each time that this goes into the longer.
bool suits_blocks(const Ring& ring, int64_t length, int64_t count) {
  const int64_t shorter = std::min(length, count);
  if (shorter <= tuned(crossovers(ring).horner_length)) return true;
  if (ring.width > 1) return false;
  const double term = matrix_entry_cost(ring.characteristic[0], 64) / 64,
               product = ring.product_cost(shorter, shorter) / static_cast<double>(shorter);
  const double tree =
      static_cast<double>(count) * (2 * product * floor_log2(shorter) +
                                    static_cast<double>(8 * tuned(Threshold::call_cost))) +
      2 * product * static_cast<double>(length);
  return term * static_cast<double>(length) * static_cast<double>(count) < tree;
}

// Evaluates and says so, unless that is left to a tree.
bool evaluate_directly(const Ring& ring, Poly values, Poly a, Poly points,
                       poly_algorithm algorithm) {
  const bool automatic = algorithm == POLY_ALG_AUTO;
  if (a.empty() || algorithm == POLY_ALG_SCHOOLBOOK || (automatic && a.length <= 4))
    by_horner(ring, values, a, points);
  else if (automatic && suits_blocks(ring, a.length, points.length))
    by_blocks(ring, values, a, points);
  else return false;
  return true;
}

// The same, unless a has too little structure. To find that takes as long as one value does.
bool evaluate_by_structure(const Ring& ring, Poly values, Poly a, Poly points) {
  if (a.length < 32 || points.length * ring.width == 1 || looks_plain(a)) return false;
  if (const auto degrees = degrees_of(a, std::min<int64_t>(32, a.length / 64))) {
    by_terms(ring, values, a, *degrees, points);
    return true;
  }
  const auto [valuation, stride] = support_of(a);
  if (stride == 1 && 4 * valuation < a.length) return false;
  const int64_t step = std::max<int64_t>(1, stride);
  Room room(ring, 2 * points.length);
  const Poly powers = room.next(points.length).take(points), spare = room.next(points.length);
  multiply_by_power(ring, powers, points.data, step - 1, spare.data);
  evaluate(ring, values, Deflated(ring, a.from(valuation), step), powers);
  multiply_by_power(ring, values, points.data, valuation, spare.data);
  return true;
}

}  // namespace

// A tree of more points than the polynomial has coefficients would only add levels.
void evaluate(const Ring& ring, Poly values, Poly a, Poly points, poly_algorithm algorithm) {
  POLY_ASSERT(values.length == points.length);
  if (algorithm == POLY_ALG_AUTO && evaluate_by_structure(ring, values, a, points)) return;
  if (evaluate_directly(ring, values, a, points, algorithm)) return;
  const int64_t run = two_to(ceil_log2(a.length));
  for (int64_t start = 0; start < points.length; start += run)
    SubproductTree(ring, points.from(start).first(run)).evaluate(values.from(start).first(run), a);
}

// Lagrange's formula, whose denominators are the values of the root's derivative.
void interpolate(const Ring& ring, Poly a, Poly points, Poly values, poly_algorithm algorithm) {
  POLY_ASSERT(a.length == points.length && values.length == points.length);
  if (points.empty()) return;
  const SubproductTree tree(ring, points);
  const Buffer slope(ring, points.length);
  derivative(ring, slope, tree.root());
  if (!evaluate_directly(ring, a, slope, points, algorithm)) tree.evaluate(a, slope);
  invert_all(ring, a, points);
  ring.mul(a.data, a.data, values.data, a.length);
  tree.combine(a);
}

}  // namespace libpoly::ring
