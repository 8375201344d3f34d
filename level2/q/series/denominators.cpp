#include "level2/q/series/denominators.h"

#include "level2/z/product.h"

namespace libpoly::q {
namespace {

using z::int128;

// The exponent of one number in the common denominator of the terms up to a degree.
struct Point {
  int64_t degree, exponent;
};
using Points = std::vector<Point>;

// Numbers over 1 of which no two share a factor.
class CoprimeBase {
 public:
  // Makes x a product of powers of the elements, as all earlier ones stay.
  void insert(const Mpz& x) {
    Integer rest = split_for(x);
    if (!is_one(rest)) elements.push_back(std::move(rest));
  }

  // The same, but for the part of x that is prime to them all, which it returns.
  Integer split_for(const Mpz& x) {
    Integer rest(x);
    for (size_t i = 0; i < elements.size() && !is_one(rest);) {
      pace_.spend(8 * z::limbs_of(rest) * z::limbs_of(elements[i]));
      mpz_gcd(&common_, &rest, &elements[i]);
      if (is_one(common_)) ++i;
      else if (mpz_cmp(&common_, &elements[i]) == 0) mpz_remove(&rest, &rest, &common_);
      else split(i);
    }
    return rest;
  }

  // For each element, the points at which its exponent rises.
  std::vector<Points> exponents_in(const Steps& steps) {
    std::vector<Points> all(elements.size());
    Integer rest;
    for (const Step& step : steps) {
      mpz_set(&rest, &step.factor);
      for (size_t i = 0; i < elements.size() && !is_one(rest); ++i) {
        pace_.spend(8 * z::limbs_of(rest) * z::limbs_of(elements[i]));
        if (mpz_divisible_p(&rest, &elements[i]) == 0) continue;
        const auto more = static_cast<int64_t>(mpz_remove(&rest, &rest, &elements[i]));
        all[i].push_back({step.degree, more + (all[i].empty() ? 0 : all[i].back().exponent)});
      }
    }
    return all;
  }

  Integers elements;

 private:
  // Replaces element i, of which common_ is a proper divisor, by a base for the two, at the end.
  void split(size_t i) {
    CoprimeBase parts;
    parts.insert(common_);
    parts.insert(elements[i]);
    elements.erase(elements.begin() + static_cast<int64_t>(i));
    for (Integer& part : parts.elements) elements.push_back(std::move(part));
  }

  Integer common_;
  Pace pace_;
};

// The corners of the least concave function above the points and (first, 0).
Points newton_polygon(const Points& points, int64_t first) {
  Points corners;
  if (points.empty() || points[0].degree > first) corners.push_back({first, 0});
  for (const Point& c : points) {
    for (; corners.size() >= 2; corners.pop_back()) {
      const Point &a = corners.end()[-2], &b = corners.back();
      if (int128{b.exponent - a.exponent} * (c.degree - a.degree) >
          int128{c.exponent - a.exponent} * (b.degree - a.degree))
        break;
    }
    corners.push_back(c);
  }
  return corners;
}

// The greatest W(i) + i h(last / i), rounded down, for i from 1 to `degree`.
int64_t greatest_exponent(const Points& outer, int64_t degree, const Points& polygon,
                          int64_t last) {
  int128 greatest = 0;
  size_t passed = 0, corner = polygon.size() - 1;
  for (int64_t i = 1; i <= degree; ++i) {
    while (passed < outer.size() && outer[passed].degree <= i) ++passed;
    while (int128{i} * polygon[corner].degree > last) --corner;
    const Point& a = polygon[corner];
    int128 exponent = int128{i} * a.exponent + (passed == 0 ? 0 : outer[passed - 1].exponent);
    if (corner + 1 < polygon.size()) {
      const Point& b = polygon[corner + 1];
      exponent += int128{last - i * a.degree} * (b.exponent - a.exponent) / (b.degree - a.degree);
    }
    greatest = std::max(greatest, exponent);
  }
  return static_cast<int64_t>(std::min<int128>(greatest, INT64_MAX));
}

}  // namespace

void add_step(Steps& steps, int64_t degree, uint64_t factor) {
  uint64_t product = 0;
  if (steps.empty() || __builtin_mul_overflow(mpz_get_ui(&steps.back().factor), factor, &product)) {
    steps.push_back({degree, Integer()});
    product = factor;
  }
  mpz_set_ui(&steps.back().factor, product);
}

Steps steps_of(const Fraction& a, int64_t first) {
  Steps steps;
  Integer unused = a.denominator, common;
  for (int64_t j = first; j < length_of(a) && !is_one(unused); ++j) {
    z::check_interrupt_if_long(unused);
    mpz_gcd(&common, &unused, &a.numerator[j]);
    if (mpz_cmp(&common, &unused) == 0) continue;
    mpz_divexact(&unused, &unused, &common);
    steps.push_back({j, unused});
    mpz_swap(&unused, &common);
  }
  return steps;
}

Integer composition_denominator(const Steps& outer, int64_t degree, const Fraction& b,
                                int64_t length) {
  const Steps inner = steps_of(b, 1);
  CoprimeBase base;
  for (const Step& step : inner) base.insert(step.factor);
  Integers factors;
  for (const Step& step : outer) factors.push_back(base.split_for(step.factor));
  const std::vector<Points> of_outer = base.exponents_in(outer), of_b = base.exponents_in(inner);
  const int64_t first = first_degree(b);
  for (size_t i = 0; i < base.elements.size(); ++i) {
    check_interrupt();
    const Points polygon = newton_polygon(of_b[i], first);
    factors.push_back(
        z::power(base.elements[i], greatest_exponent(of_outer[i], degree, polygon, length - 1)));
  }
  z::Arena arena;
  return z::to_integer(z::product_of_all(arena, arena.borrow(factors)));
}

Integer denominator_of_powers(const Fraction& b, int64_t length) {
  if (length_of(b) <= 1) return Integer(1);
  return composition_denominator({}, (length - 1) / first_degree(b), b, length);
}

}  // namespace libpoly::q
