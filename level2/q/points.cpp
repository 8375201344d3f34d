// Method. The values at N points have about N times the size of the polynomial, so taking the
// points one by one is as good as a remainder tree.
//
// A few points are interpolated by Newton's divided differences. Those of an integer polynomial at
// integer points are integers, so a division that leaves a remainder shows that there is none.
// Many points are interpolated modulo primes, as many as the result needs, and the candidate is
// certified by its values.
//
// Over the rationals, Lagrange's formula is summed over its common denominator. That of scattered
// points is huge, though the result may be short, so primes are tried first for those.
#include "level2/q/points.h"

#include <atomic>
#include <cinttypes>
#include <numeric>

#include "level2/generic/evaluate/points.h"
#include "level2/multimodular/driver.h"
#include "level2/z/evaluate.h"
#include "level2/z/product.h"

namespace libpoly::q {
namespace {

using multimodular::Image;
using multimodular::Inputs;

// Calls body(arena, i) for each point, on threads where that pays.
template <class Body>
void each_point(View a, int64_t count, Body body) {
  const auto terms = static_cast<double>(a.size()) * static_cast<double>(count);
  z::gmp_team(terms * static_cast<double>(tuned(Threshold::call_cost)) / 4)
      .split(count, 1, [&](int64_t begin, int64_t end) {
        Pace pace;
        for (int64_t i = begin; i < end; ++i) {
          pace.spend(16 * std::ssize(a) + 1);
          Arena arena;
          body(arena, i);
        }
      });
}

// At rational point i, not in lowest terms.
std::pair<Slim, Slim> value_at(Arena& arena, View a, const Mpz& denominator, View points,
                               int64_t i) {
  const Slim top(points[2 * i]), bottom(points[2 * i + 1]);
  return {z::evaluate(arena, a, top, bottom),
          arena.product(Slim(denominator),
                        arena.power(bottom, std::max<int64_t>(0, std::ssize(a) - 1)))};
}

bool are_equal(Slim x, Slim y) {
  const AsMpz one(x), other(y);
  return mpz_cmp(&one, &other) == 0;
}

// compare(i, j) has the sign of point i less point j.
template <class Compare>
void require_distinct(int64_t count, Compare compare) {
  const TemporaryWords words(count);
  const std::span order(words.data(), count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](uint64_t i, uint64_t j) { return compare(i, j) < 0; });
  for (int64_t k = 1; k < count; ++k)
    if (const auto [i, j] = std::minmax(order[k - 1], order[k]); compare(i, j) == 0)
      fail(POLY_EDIVZERO, "x[%" PRIu64 "] and x[%" PRIu64 "] are equal", i, j);
}

[[noreturn]] void fail_as_not_whole() {
  fail(POLY_EINEXACT, "the polynomial with these values has a coefficient that is no integer");
}

// The arena keeps all the count^2 numbers on the way.
bool suits_differences(int64_t count, View values) {
  return count <= 8 || (count <= 32 && z::Measure(values).bits < 65536);
}

// In the place of the values.
Slims by_differences(Arena& arena, Slims x, Slims a) {
  const int64_t count = std::ssize(x);
  for (int64_t k = 1; k < count; ++k)
    for (int64_t i = count - 1; i >= k; --i) {
      const Slim gap = arena.sum({x[i], 1}, {x[i - k], -1});
      a[i] = arena.quotient_of_sum(arena.sum({a[i], 1}, {a[i - 1], -1}), gap, Arena::checked);
      if (a[i].is_none()) fail_as_not_whole();
    }
  for (int64_t k = std::ssize(trimmed(a)) - 2, end = k + 1; k >= 0; --k)
    for (int64_t i = k; i < end; ++i) a[i] = arena.sum({a[i], 1}, {a[i + 1], -x[k]});
  return a;
}

// By halves, so that the multiples that meet are of like size.
Slim lcm_of_all(Arena& arena, Slims numbers) {
  if (numbers.size() == 1) return numbers[0].abs();
  const Slim low = lcm_of_all(arena, numbers.first(numbers.size() / 2)),
             high = lcm_of_all(arena, numbers.subspan(numbers.size() / 2));
  return arena.product(high, arena.quotient(low, arena.gcd(low, high)));
}

SlimFraction over_one_denominator(Arena& arena, View rationals) {
  const Slim common = lcm_of_all(arena, arena.array(std::ssize(rationals) / 2, [&](int64_t i) {
    return Slim(rationals[2 * i + 1]);
  }));
  return {arena.array(std::ssize(rationals) / 2,
                      [&](int64_t i) {
                        return arena.product(Slim(rationals[2 * i]),
                                             arena.quotient(common, Slim(rationals[2 * i + 1])));
                      }),
          common};
}

// The sum of all weights[i] / (x - points[i]), by halves.
struct PartialFractions {
  PartialFractions(Arena& arena, Slims points, Slims weights) {
    if (points.size() == 1) {
      numerator = weights;
      denominator = z::from_roots(arena, points);
      return;
    }
    const size_t half = points.size() / 2;
    const PartialFractions low(arena, points.first(half), weights.first(half)),
        high(arena, points.subspan(half), weights.subspan(half));
    numerator = z::product(arena, low.numerator, high.denominator);
    const Slims other = z::product(arena, high.numerator, low.denominator);
    for (size_t i = 0; i < other.size(); ++i)
      numerator[i] = arena.sum({numerator[i], 1}, {other[i], 1});
    denominator = z::product(arena, low.denominator, high.denominator);
  }

  Slims numerator, denominator;
};

// The product of the differences between point i and the others. Short ones are gathered in words.
Slim product_of_gaps(Arena& arena, Slims points, size_t i) {
  Arena own;
  const Slims parts = own.zeros(std::ssize(points));
  size_t last = 0;
  parts[0] = 1;
  for (size_t j = 0; j < points.size(); ++j) {
    if (j == i) continue;
    const Slim gap = own.sum({points[i], 1}, {points[j], -1});
    if (bits_of(parts[last]) + bits_of(gap) < 62) parts[last] = own.product(parts[last], gap);
    else parts[++last] = gap;
  }
  arena.pace.spend(4 * std::ssize(points));
  const Slim product = z::product_of_all(own, parts.first(last + 1));
  if (product.is_small()) return product;
  const AsMpz value(product);
  return arena.own(Slim(value));
}

// For points that are integers over one denominator.
SlimFraction by_lagrange(Arena& arena, SlimFraction x, View values) {
  const int64_t count = std::ssize(x.numerator);
  const SlimFraction y = over_one_denominator(arena, values);
  const Slims gaps =
      arena.array(count, [&](int64_t i) { return product_of_gaps(arena, x.numerator, i); });
  const Slim common = lcm_of_all(arena, gaps);
  for (int64_t i = 0; i < count; ++i)
    y.numerator[i] = arena.product(y.numerator[i], arena.quotient(common, gaps[i]));
  const Slims a = PartialFractions(arena, x.numerator, y.numerator).numerator;
  Slim power = 1;
  for (int64_t k = 1; k < count; ++k)
    a[k] = arena.product(a[k], power = arena.product(power, x.denominator));
  return reduced(arena, a, 1, arena.product(common, y.denominator));
}

// Whether the denominator in Lagrange's formula may have far more than count log count bits.
bool are_scattered(Slims points) {
  const int most = ceil_log2(std::ssize(points)) + 3;
  return std::ranges::any_of(points, [&](Slim x) { return bits_of(x) > most; });
}

// A prime is bad if it makes two points equal.
std::optional<Image> interpolation_image(const zp::Ring& ring, ring::Poly points, ring::Poly values,
                                         ring::Poly a) {
  try {
    ring::interpolate(ring, a, points, values);
  } catch (const Error& error) {
    if (error.status != POLY_EDIVZERO) throw;
    return std::nullopt;
  }
  return Image{a.length};
}

// The residues of rationals, in the first half of their place; or false at a denominator of 0.
bool divide_out(const zp::Ring& ring, ring::Poly pairs) {
  for (int64_t i = 0; 2 * i < pairs.length; ++i) {
    uint64_t* const bottom = pairs[2 * i + 1];
    if (*bottom == 0) return false;
    if (*bottom != 1) ring.invert(bottom, bottom);
    ring.mul(pairs[i], pairs[2 * i], bottom, 1);
  }
  return true;
}

double image_cost(int64_t count) {
  return 8 * static_cast<double>(count) * static_cast<double>(tuned(Threshold::call_cost));
}

// Whether holds(arena, i) for each point.
template <class Holds>
bool at_each_point(View a, int64_t count, Holds holds) {
  std::atomic<bool> all = true;
  each_point(a, count, [&](Arena& arena, int64_t i) {
    if (all && !holds(arena, i)) all = false;
  });
  return all;
}

// The denominators in Lagrange's formula are integers, so no coefficient is over the sum of the
// values times the product of all 1 + |x|, in size. The driver would have offered an integer
// polynomial once its primes, which have over 47 bits, pass that by one more.
Slims integers_by_primes(Arena& arena, View points, View values) {
  const int64_t count = std::ssize(points);
  int64_t bound = z::Measure(values).bits + ceil_log2(count);
  for (const Mpz& x : points) bound += z::bits_of(x);
  std::atomic<int64_t> primes = 0;
  const auto image = [&](const zp::Ring& ring, Inputs inputs, ring::Poly a) {
    const std::optional<Image> found = interpolation_image(ring, inputs[0], inputs[1], a);
    if (found) ++primes;
    return found;
  };
  const auto takes_the_values = [&](View candidate) {
    const View a = z::without_leading_zeros(candidate);
    return at_each_point(a, count, [&](Arena& own, int64_t i) {
      return are_equal(z::evaluate(own, a, Slim(points[i])), Slim(values[i]));
    });
  };
  const auto found =
      multimodular::certified_integers({.inputs = {points, values},
                                        .room = count,
                                        .cost = image_cost(count),
                                        .image = image,
                                        .hopeless = [&] { return 47 * (primes - 1) > bound; }},
                                       takes_the_values);
  if (!found) fail_as_not_whole();
  return arena.array(count, [&](int64_t i) { return arena.own(Slim(View(*found)[i])); });
}

// Gives up once the polynomial has shown to be much longer than its values.
std::optional<Fraction> rationals_by_primes(View points, View values) {
  const int64_t count = std::ssize(points) / 2, most_bits = 2 * z::Measure(values).bits;
  std::atomic<int64_t> primes = 0;
  const auto image = [&](const zp::Ring& ring, Inputs inputs,
                         ring::Poly a) -> std::optional<Image> {
    ++primes;
    if (!divide_out(ring, inputs[0]) || !divide_out(ring, inputs[1])) return std::nullopt;
    return interpolation_image(ring, inputs[0].first(count), inputs[1].first(count), a);
  };
  const auto takes_the_values = [&](const Fraction& candidate) {
    const View a = z::without_leading_zeros(candidate.numerator);
    return at_each_point(a, count, [&](Arena& own, int64_t i) {
      const auto [top, bottom] = value_at(own, a, candidate.denominator, points, i);
      return is_zero(own.sum({top, Slim(values[2 * i + 1])}, {bottom, -Slim(values[2 * i])}));
    });
  };
  return multimodular::certified_fractions(
      {.inputs = {points, values},
       .room = count,
       .cost = image_cost(count),
       .image = image,
       .hopeless = [&] { return 47 * (primes - 1) > most_bits; }},
      takes_the_values);
}

}  // namespace

void evaluate_at_integers(mpz_ptr values, View a, View points) {
  each_point(a, std::ssize(points), [&](Arena& arena, int64_t i) {
    Slim value = z::evaluate(arena, a, Slim(points[i]));
    z::require_room({&value, 1});
    z::write(values[i], value);
  });
}

void evaluate_at_rationals(mpz_ptr values, View a, const Mpz& denominator, View points) {
  each_point(a, std::ssize(points) / 2, [&](Arena& arena, int64_t i) {
    auto [top, bottom] = value_at(arena, a, denominator, points, i);
    cancel(arena, top, bottom);
    std::array both{top, bottom};
    z::require_room(both);
    z::write(values + 2 * i, both);
  });
}

Slims interpolate_integers(Arena& arena, View points, View values) {
  require_distinct(std::ssize(points),
                   [&](uint64_t i, uint64_t j) { return mpz_cmp(&points[i], &points[j]); });
  if (!suits_differences(std::ssize(points), values))
    return integers_by_primes(arena, points, values);
  return by_differences(arena, arena.borrow(points), arena.borrow(values));
}

SlimFraction interpolate_rationals(Arena& arena, View points, View values) {
  const int64_t count = std::ssize(points) / 2;
  const auto* const x = reinterpret_cast<mpq_srcptr>(points.data());
  require_distinct(count, [&](uint64_t i, uint64_t j) { return mpq_cmp(x + i, x + j); });
  if (count == 0) return {};
  const SlimFraction whole = over_one_denominator(arena, points);
  if (count > 12 && are_scattered(whole.numerator))
    if (std::optional<Fraction> found = rationals_by_primes(points, values))
      return reduced(arena, arena.adopt(std::move(found->numerator)), 1,
                     arena.adopt(std::move(found->denominator)));
  return by_lagrange(arena, whole, values);
}

}  // namespace libpoly::q
