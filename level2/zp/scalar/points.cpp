// Evaluation, interpolation and the Taylor shift.
#include "level2/zp/scalar/arithmetic.h"

namespace libpoly::zp::scalar {
namespace {

// Each way to a value gives n if a is not reduced.

// The value stays under 3n.
uint64_t by_horner(View a, const LazyFactor& x) {
  uint64_t value = 0;
  for (int64_t i = a.degree(); i >= 0; --i) {
    if (a.at[i] >= x.n) return x.n;
    value = x.times(value) + a.at[i];
  }
  value = std::min(value, value - 2 * x.n);
  return std::min(value, value - x.n);
}

// So few divisions take no longer than the set-up that would avoid them.
uint64_t by_divisions(View a, uint64_t x, uint64_t n) {
  uint64_t value = a.lead();
  if (value >= n) return n;
  for (int64_t i = a.degree() - 1; i >= 0; --i) {
    if (a.at[i] >= n) return n;
    value = n >> 32 == 0 ? (value * x + a.at[i]) % n
                         : static_cast<uint64_t>((uint128{value} * x + a.at[i]) % n);
  }
  return value;
}

// Horner's rule in x^Block, with one reduction for each block.
template <int Block, class A>
uint64_t by_blocks(const A ring, View a, uint64_t x) {
  uint64_t powers[Block + 1];
  powers[0] = 1;
  powers[1] = x;
  for (int i = 2; i <= Block; ++i) powers[i] = ring.mul(powers[i / 2], powers[i - i / 2]);
  int64_t start = a.degree() / Block * Block;
  typename A::Sum top{};
  for (int64_t i = start; i < a.length; ++i) {
    if (a.at[i] >= ring.n) return ring.n;
    A::add(top, a.at[i], powers[i - start]);
  }
  uint64_t value = ring.reduce(top);
  while ((start -= Block) >= 0) {
    typename A::Sum sum{};
#pragma GCC unroll 64
    for (int i = 0; i < Block; ++i) {
      if (a.at[start + i] >= ring.n) [[unlikely]]
        return ring.n;
      A::add(sum, a.at[start + i], powers[i]);
    }
    A::add(sum, value, powers[Block]);
    value = ring.reduce(sum);
  }
  return value;
}

uint64_t value_at(View a, uint64_t x, uint64_t n) {
  const bool lazy = n <= uint64_t{1} << 62;
  if (a.length > (lazy ? 16 : 8)) {
    constexpr int few_terms = 7, many_terms = 48;
    if (a.length > 8 * many_terms && n >> 32 != 0)
      return with_arithmetic(n, many_terms + 1,
                             [=](const auto ring) { return by_blocks<many_terms>(ring, a, x); });
    return with_arithmetic(n, few_terms + 1,
                           [=](const auto ring) { return by_blocks<few_terms>(ring, a, x); });
  }
  return lazy && a.length > 3 ? by_horner(a, {x, n}) : by_divisions(a, x, n);
}

// Lagrange's weights: each value over the product of its point's differences from the others. One
// inverse serves all, by Montgomery's trick.
template <class A>
bool find_weights(const A ring, uint64_t* weights, View points, const uint64_t* values) {
  uint64_t products[capacity], all = 1;
  for (int64_t i = 0; i < points.length; ++i) products[i] = 1;
  for (int64_t j = 0; j < points.length; ++j)
    for (int64_t i = 0; i < points.length; ++i)
      if (i != j) products[i] = ring.mul(products[i], sub_mod(points.at[i], points.at[j], ring.n));
  for (int64_t i = 0; i < points.length; ++i) {
    weights[i] = ring.mul(values[i], all);
    all = ring.mul(all, products[i]);
  }
  all = inverse(all, ring.n);
  if (all == 0) return false;
  for (int64_t i = points.degree(); i >= 0; --i) {
    weights[i] = ring.mul(weights[i], all);
    all = ring.mul(all, products[i]);
  }
  return true;
}

// The numerator of the sum of the fractions weight / (x - point), added one at a time. Both it and
// the denominator are kept from the top down.
template <class A>
void add_fractions(const A ring, uint64_t* a, View points, const uint64_t* weights) {
  uint64_t numerator[capacity + 1], denominator[capacity + 1];
  numerator[0] = 0;
  denominator[0] = 1;
  for (int64_t i = 0; i < points.length; ++i) {
    const uint64_t minus_point = negated(points.at[i], ring.n);
    numerator[i + 1] = denominator[i + 1] = 0;
    for (int64_t k = i + 1; k > 0; --k) {
      typename A::Sum sum{numerator[k]};
      A::add(sum, numerator[k - 1], minus_point);
      A::add(sum, denominator[k - 1], weights[i]);
      numerator[k] = ring.reduce(sum);
      denominator[k] = ring.mul(denominator[k - 1], minus_point, denominator[k]);
    }
  }
  for (int64_t k = 0; k < points.length; ++k) a[k] = numerator[points.length - k];
}

// Newton's divided differences, which beat Lagrange's formula where their many inverses are quick.
template <class A>
bool by_differences(const A ring, uint64_t* a, View points, const uint64_t* values) {
  uint64_t d[few + 1];
  for (int64_t i = 0; i < points.length; ++i) d[i] = values[i];
  for (int64_t gap = 1; gap < points.length; ++gap)
    for (int64_t i = points.degree(); i >= gap; --i) {
      const uint64_t scale = inverse(sub_mod(points.at[i], points.at[i - gap], ring.n), ring.n);
      if (scale == 0) return false;
      d[i] = sub_mod(d[i], d[i - 1], ring.n);
      if (scale != 1) d[i] = ring.mul(d[i], scale);
    }
  for (int64_t k = points.degree(); k > 0; --k)
    for (int64_t i = k; i < points.length; ++i)
      d[i - 1] = ring.mul(d[i], negated(points.at[k - 1], ring.n), d[i - 1]);
  for (int64_t i = 0; i < points.length; ++i) a[i] = d[i];
  return true;
}

bool are_few_and_close(View points, uint64_t n) {
  constexpr uint64_t near = 16;
  const auto is_close = [=](uint64_t x) {
    const uint64_t difference = sub_mod(x, *points.at, n);
    return std::min(difference, n - difference) <= near;
  };
  return points.length <= 2 ||
         (points.length <= few + 1 && std::all_of(points.at, points.at + points.length, is_close));
}

}  // namespace

bool evaluate(uint64_t* values, View a, View points, uint64_t n) {
  for (int64_t i = 0; i < points.length; ++i) {
    const uint64_t value = value_at(a, points.at[i], n);
    if (value == n) return false;
    values[i] = value;
  }
  return true;
}

bool interpolate(uint64_t* a, View points, const uint64_t* values, uint64_t n) {
  return with_arithmetic(n, 3, [=](const auto ring) {
    if (are_few_and_close(points, n)) return by_differences(ring, a, points, values);
    uint64_t weights[capacity];
    if (!find_weights(ring, weights, points, values)) return false;
    add_fractions(ring, a, points, weights);
    return true;
  });
}

// Horner's rule, where the polynomial so far is the end of a.
void taylor_shift(uint64_t* a, int64_t length, uint64_t s, uint64_t n) {
  const auto horner = [=](auto step) {
    for (int64_t k = length - 1; k > 0; --k)
      for (int64_t i = k; i < length; ++i) a[i - 1] = step(a[i - 1], a[i]);
  };
  if (s == 0) return;
  if (s == 1) return horner([n](uint64_t x, uint64_t y) { return add_mod(x, y, n); });
  if (s == n - 1) return horner([n](uint64_t x, uint64_t y) { return sub_mod(x, y, n); });
  if (n <= uint64_t{1} << 62) {  // coefficients stay under 2n
    horner([n, by = LazyFactor(s, n)](uint64_t x, uint64_t y) {
      const uint64_t sum = x + by.times(y);
      return std::min(sum, sum - 2 * n);
    });
    for (int64_t i = 0; i < length; ++i) a[i] = std::min(a[i], a[i] - n);
  } else if (n % 2 == 1 && length > 4) {
    const Montgomery ring(n);
    horner([ring, form = ring.form(s)](uint64_t x, uint64_t y) {
      return add_mod(x, ring.mul(y, form), ring.n);
    });
  } else {
    horner([s, ring = ThreeWords(n)](uint64_t x, uint64_t y) { return ring.mul(y, s, x); });
  }
}

}  // namespace libpoly::zp::scalar
