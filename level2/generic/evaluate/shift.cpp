#include "level2/generic/evaluate/shift.h"

#include <cmath>

#include "level1/modular/primes.h"
#include "level1/modular/words.h"
#include "level2/generic/factor_found.h"
#include "level2/generic/tuning.h"
#include "runtime/bits.h"
#include "runtime/error.h"
#include "runtime/interrupt.h"

namespace libpoly::ring {
namespace {

// Horner's rule in x^stride, where the polynomial so far is the end of a.
void plain_shift(const Ring& ring, Poly a, const uint64_t* s, int64_t stride = 1) {
  const Buffer scaled(ring, a.length);
  Pace pace;
  for (int64_t k = (a.length - 1) / stride * stride; k > 0; k -= stride) {
    pace.spend((a.length - k) * ring.width);
    ring.scale(scaled.data, a[k], a.length - k, s);
    ring.add(a[k - stride], a[k - stride], scaled.data, a.length - k);
  }
}

// Modulo a prime p, (x + s)^p is x^p + s: so each digit of the exponents, in base p, is shifted on
// its own.
void shift_by_digits(const Ring& ring, Poly a, const uint64_t* s, int64_t p) {
  Pace pace;
  for (int64_t stride = 1, span = p; stride < a.length; stride = span) {
    span = stride > a.length / p ? a.length : stride * p;
    for (int64_t at = 0; at < a.length; at += span) {
      pace.spend(span);
      if (stride == 1) taylor_shift(ring, a.from(at).first(span), s, POLY_ALG_AUTO);
      else plain_shift(ring, a.from(at).first(span), s, stride);
    }
  }
}

// That p, if it is under the length and the higher digits are short enough for Horner's rule; or 0.
int64_t base_for(const Ring& ring, int64_t length) {
  constexpr int64_t most_digit = 256;
  const uint64_t order = ring.characteristic[0];
  if (ring.width > 1 || order >= static_cast<uint64_t>(length) || !is_prime(order)) return 0;
  const auto p = static_cast<int64_t>(order);
  return std::min(p, length / p) <= most_digit ? p : 0;
}

// From the bottom up: two shifted runs become low + (x + s)^run high.
void split_shift(const Ring& ring, Poly a, const uint64_t* s, int64_t run) {
  Room room(ring, 2 * a.length + 2);
  const Poly power_room = room.next(a.length + 1), product = room.next(a.length + 1);
  Poly power = power_room.first(run + 1);
  for (int64_t at = 0; at < a.length; at += run) plain_shift(ring, a.from(at).first(run), s);
  power.clear();
  power.from(run).set_one();
  plain_shift(ring, power, s);
  for (; run < a.length; run *= 2) {
    for (int64_t at = 0; at + run < a.length; at += 2 * run) {
      check_interrupt();
      const Poly pair = a.from(at).first(2 * run);
      multiply(ring, product.first(pair.length), pair.from(run), power);
      ring.add(product.data, product.data, pair.data, run);
      pair.take(product.first(pair.length));
    }
    if (2 * run >= a.length) return;
    multiply(ring, product.first(2 * run + 1), power, power);
    power = power_room.take(product.first(2 * run + 1));
  }
}

// x[i] = i, by doubling.
void count_up(const Ring& ring, Poly x) {
  const Buffer step(ring, 1);
  x.clear();
  step.set_one();
  for (int64_t done = 1; done < x.length; done *= 2) {
    const Poly next = x.from(done).first(done);
    for (int64_t i = 0; i < next.length; ++i) std::copy_n(step.data, ring.width, next[i]);
    ring.add(next.data, next.data, x.data, next.length);
    ring.add(step.data, step.data, step.data, 1);
  }
}

// About the square root of the length. Words take whole vectors, and an odd number of those if
// many, so that the rows fall in different sets of the cache.
int64_t runs_side_by_side(const Ring& ring, int64_t length) {
  const int64_t runs = ceil_div(length, std::min<int64_t>(64, std::lround(std::sqrt(length))));
  if (ring.width > 1 || length <= line_words) return runs;
  const int64_t vectors = ceil_div(runs, line_words);
  return (vectors < 8 ? vectors : vectors | 1) * line_words;
}

// Replaces x[i] by x[0] ... x[i]. The array is cut into runs, which advance side by side in
// vectors; each is then scaled by the product of those before it.
void accumulate(const Ring& ring, Poly x) {
  const int64_t runs = runs_side_by_side(ring, x.length), run = ceil_div(x.length, runs);
  Room room(ring, (run + 1) * runs);
  const Poly rows = room.next(run * runs), before = room.next(runs);
  const auto each = [&](auto copy) {
    for (int64_t column = 0, i = 0; column < runs; ++column)
      for (int64_t row = 0; row < run && i < x.length; ++row, ++i)
        for (int64_t word = 0; word < ring.width; ++word)
          copy(x[i][word], rows[row * runs + column][word]);
  };
  rows.clear();
  each([](uint64_t given, uint64_t& turned) { turned = given; });
  for (int64_t row = 1; row < run; ++row)
    ring.mul(rows[row * runs], rows[row * runs], rows[(row - 1) * runs], runs);
  before.set_one();
  for (int64_t i = 1; i < runs; ++i)
    ring.mul(before[i], before[i - 1], rows[(run - 1) * runs + i - 1], 1);
  for (int64_t row = 0; row < run; ++row)
    ring.mul(rows[row * runs], rows[row * runs], before.data, runs);
  each([](uint64_t& result, uint64_t turned) { result = turned; });
}

// k! c[k] is the sum of i! a[i] and s^j / j! over i - j = k.
void convolution_shift(const Ring& ring, Poly a, const uint64_t* s) {
  const int64_t n = a.length;
  Room room(ring, 4 * n + 1);
  const Poly numbers = room.next(n + 1), inverses = room.next(n), series = room.next(n),
             spare = room.next(n);
  count_up(ring, numbers);
  spare.assign_reversed(numbers.from(1));
  numbers.first(1).set_one();
  const Poly factorials = numbers.first(n);
  accumulate(ring, factorials);
  if (factorials.from(n - 1).trimmed().empty())
    fail(not_a_unit(), "the factorial of the degree is 0 modulo n");
  ring.invert(spare.data, factorials.lead());
  accumulate(ring, spare);
  inverses.assign_reversed(spare);

  series.first(1).set_one();
  for (int64_t i = 1; i < n; ++i) std::copy_n(s, ring.width, series[i]);
  accumulate(ring, series);
  ring.mul(series.data, series.data, inverses.data, n);
  ring.mul(factorials.data, factorials.data, a.data, n);
  spare.assign_reversed(factorials);
  multiply(ring, factorials, spare, series);
  a.assign_reversed(factorials);
  ring.mul(a.data, a.data, inverses.data, n);
}

}  // namespace

void taylor_shift(const Ring& ring, Poly a, const uint64_t* s, poly_algorithm algorithm) {
  if (algorithm == POLY_ALG_AUTO && std::all_of(s, s + ring.width, std::logical_not{})) return;
  const int64_t short_length = tuned(crossovers(ring).shift_length);
  if (algorithm == POLY_ALG_SCHOOLBOOK ||
      a.length <= (algorithm == POLY_ALG_AUTO ? short_length : 1))
    return plain_shift(ring, a, s);
  if (algorithm == POLY_ALG_DIVIDE_AND_CONQUER) return split_shift(ring, a, s, 1);
  if (const int64_t p = algorithm == POLY_ALG_AUTO ? base_for(ring, a.length) : 0; p > 0)
    return shift_by_digits(ring, a, s, p);
  try {
    convolution_shift(ring, a, s);
  } catch (const Error& error) {
    if (algorithm == POLY_ALG_CONVOLUTION || error.status != POLY_ENOTUNIT) throw;
    FactorFound::withdraw();
    split_shift(ring, a, s, two_to(floor_log2(short_length)));
  }
}

}  // namespace libpoly::ring
