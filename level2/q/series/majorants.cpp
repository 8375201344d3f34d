#include "level2/q/series/majorants.h"

#include <limits>

namespace libpoly::q {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Is added to each sum, and so counts once for each factor in a power. Sizes that matter are under
// 2^38, as GMP holds nothing longer, so a rounding errs by 2^-15 at most. The terms that a sum
// leaves out are under 2^38 in number, and under 2^-50 of it each.
constexpr double margin = 0x1p-9;

// The size of the greatest term at the point 2^t.
double greatest_term(const Sizes& a, double t) {
  double greatest = -infinity;
  for (size_t j = 0; j < a.size(); ++j)
    greatest = std::max(greatest, a[j] + static_cast<double>(j) * t);
  return greatest;
}

// Bounds on the size of |a|(2^t): a close one, and a quick one that may be log(length) too high.
double value_at(const Sizes& a, double t) {
  const double greatest = greatest_term(a, t);
  double sum = 0;
  for (size_t j = 0; j < a.size(); ++j)
    if (const double term = a[j] + static_cast<double>(j) * t - greatest; term > -50)
      sum += std::exp2(term);
  return greatest + std::log2(sum) + margin;
}

double rough_value_at(const Sizes& a, double t) {
  return greatest_term(a, t) + std::log2(static_cast<double>(a.size())) + 1;
}

// The size of the greatest r with which no term of |a|(r) but the constant is over 1.
double unit_radius(const Sizes& a) {
  double radius = infinity;
  for (size_t j = 1; j < a.size(); ++j) radius = std::min(radius, -a[j] / static_cast<double>(j));
  return radius;
}

// A value of the convex f near its least, by golden section. It may be infinite on the right. Its
// slope is about `length`, and a few bits too many do no harm.
template <class F>
double nearly_least(F f, double low, double high, int64_t length) {
  constexpr double ratio = 0.618;
  double left = high - ratio * (high - low), right = low + ratio * (high - low);
  double at_left = f(left), at_right = f(right);
  while ((high - low) * static_cast<double>(length) >
         32 + std::abs(std::min(at_left, at_right)) / 64) {
    check_interrupt();
    if (at_left <= at_right) {
      high = std::exchange(right, left);
      at_right = std::exchange(at_left, f(left = high - ratio * (high - low)));
    } else {
      low = std::exchange(left, right);
      at_left = std::exchange(at_right, f(right = low + ratio * (high - low)));
    }
  }
  return std::min(at_left, at_right);
}

Sizes without_constant(const Fraction& a) {
  Sizes sizes = sizes_of(a);
  sizes[0] = -infinity;
  return sizes;
}

}  // namespace

Sizes sizes_of(const Fraction& a) {
  const double below = z::log2_of(a.denominator);
  Sizes sizes;
  sizes.reserve(a.numerator.size());
  for (const Mpz& x : a.numerator)
    sizes.push_back(z::is_zero(x) ? -infinity : z::log2_of(x) - below);
  return sizes;
}

// With r <= 1, the bound for the last degree serves them all.
double composition_size(const Sizes& outer, const Fraction& b, int64_t length) {
  const Sizes inner = without_constant(b);
  const auto bound = [&](double t) {
    return rough_value_at(outer, value_at(inner, t)) - static_cast<double>(length - 1) * t;
  };
  const double low = std::min(0.0, unit_radius(inner)) + std::min(0.0, unit_radius(outer)) - 2;
  return nearly_least(bound, low, 0, length);
}

double polynomial_composition_size(const Sizes& outer, const Fraction& b) {
  return rough_value_at(outer, value_at(sizes_of(b), 0));
}

// By Lagrange's formula, coefficient k is that of x^(k - 1) in (s u)^-k, over k. With c = |u -
// 1|(r) under 1, that is at most r (|s| r (1 - c))^-k. The search starts at 0.43 times the unit
// radius, where c is under 3/4, so its result is finite.
double reversion_size(double slope, const Fraction& u, int64_t length) {
  const Sizes rest = without_constant(u);
  const auto bound = [&](double t) {
    const double c = std::exp2(value_at(rest, t));
    if (c > 0.99) return infinity;
    const double growth = margin - slope - t - std::log2(1 - c);
    return t + std::max(growth, static_cast<double>(length - 1) * growth);
  };
  const double radius = unit_radius(rest);
  return nearly_least(bound, radius - 2, radius, length);
}

}  // namespace libpoly::q
