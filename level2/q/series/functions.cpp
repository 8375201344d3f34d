// The choice of a method for each function F of a series a over the rationals.
//
// F(a) is a composition with the Taylor series of F, so denominators.h gives it a common
// denominator. An argument with few terms then takes the recurrence of equation.h, and any other
// takes images modulo primes, as many as majorants.h calls for. Those bounds cannot see that
// exp(log(1 + x)) is 1 + x. So the first eighth of a result is found first, and if that is far
// under its own bound, the whole is reconstructed from few primes and proved by its differential
// equation.
//
// Quotients, and the functions that are their integrals, take products over the integers instead.
#include "level2/q/series/functions.h"

#include <numbers>

#include "level2/q/series.h"
#include "level2/q/series/denominators.h"
#include "level2/q/series/equation.h"
#include "level2/q/series/images.h"
#include "level2/q/series/majorants.h"
#include "level2/z/small.h"

namespace libpoly::q {
namespace {

using ring::Poly;
using series::Function;
using series::Ratio;
using z::int128;

// What the methods need of F. Its Taylor series is in a - a(0), and starts with 0 or 1.
struct Outer {
  std::function<Steps(int64_t degree)> steps;

  // The size of the ratio of terms i and i - 1, in a majorant that starts with 1.
  std::function<double(int64_t i)> growth;

  Operation image;
  std::function<Equation(const Fraction& a)> equation{};  // if there is one of the first order
  int64_t degree = INT64_MAX;
};

Operation image_of(Function function) {
  return [function](const zp::Ring& ring, Poly c, Poly a, Poly /*b*/) {
    series::apply(ring, function, c, a);
    return true;
  };
}

Steps factorial_steps(int64_t degree) {
  Steps steps;
  for (int64_t i = 2; i <= degree; ++i) add_step(steps, i, i);
  return steps;
}

// The least common multiple of 1, ..., i gains a prime at each of its powers.
Steps harmonic_steps(int64_t degree) {
  Steps steps;
  std::vector<int64_t> prime_of(degree + 1);  // the greatest so far that divides each number
  for (int64_t i = 2; i <= degree; ++i) {
    if (prime_of[i] == 0)
      for (int64_t multiple = i; multiple <= degree; multiple += i) prime_of[multiple] = i;
    int64_t rest = i;
    while (rest % prime_of[i] == 0) rest /= prime_of[i];
    if (rest == 1) add_step(steps, i, prime_of[i]);
  }
  return steps;
}

// The denominator of (e/d choose i) is d^i times the part of i! whose primes divide d.
Steps binomial_steps(int64_t d, int64_t degree) {
  Steps steps;
  for (int64_t i = 1; d > 1 && i <= degree; ++i) {
    int64_t rest = i;
    for (int64_t common = d; (common = std::gcd(common, rest)) > 1;) rest /= common;
    add_step(steps, i, d);
    add_step(steps, i, i / rest);
  }
  return steps;
}

Integers times(Integers a, const Mpz& s) {
  z::scale(a.data(), a, s);
  return a;
}

// Also for the sine and the cosine, whose terms are no greater.
Outer exponential(Function function) {
  Outer outer{factorial_steps, [](int64_t i) { return -std::log2(static_cast<double>(i)); },
              image_of(function)};
  if (function == Function::exp)
    outer.equation = [](const Fraction& a) {
      return Equation{times({a.denominator}, Integer(-1)), euler(a.numerator), {}, Integer(1)};
    };
  return outer;
}

Outer logarithm() {
  return {harmonic_steps, [](int64_t /*i*/) { return 0.0; }, image_of(Function::log),
          [](const Fraction& a) {
            return Equation{Integers(View(a.numerator)), {}, euler(a.numerator), Integer()};
          }};
}

// An odd term i is 2 (2/pi)^(i + 1) (1 + 3^-(i + 1) + 5^-(i + 1) + ...), so at most (2/pi)^(i - 1).
Outer tangent(Function function) {
  return {factorial_steps, [](int64_t i) { return i == 1 ? 0 : std::log2(2 / std::numbers::pi); },
          image_of(function)};
}

Outer binomial(Ratio e) {
  const int64_t top = e.numerator, d = e.denominator;
  return {[d](int64_t degree) { return binomial_steps(d, degree); },
          [top, d](int64_t i) {
            const auto above = static_cast<double>(top - int128{i - 1} * d);
            return std::log2(std::abs(above) / static_cast<double>(d) / static_cast<double>(i));
          },
          [top, d](const zp::Ring& ring, Poly c, Poly a, Poly /*b*/) {
            if (d % ring.modulus().n == 0) return false;
            series::power(ring, c, a, {top, d});
            return true;
          },
          [top, d](const Fraction& a) {
            return Equation{times(Integers(View(a.numerator)), Integer(-d)),
                            times(euler(a.numerator), Integer(top)),
                            {},
                            Integer(1)};
          },
          d == 1 && top > 0 ? top : INT64_MAX};
}

// These all take an a that is not constant.

int64_t degree_needed(const Outer& outer, const Fraction& a, int64_t length) {
  return std::min(outer.degree, (length - 1) / first_degree(a));
}

Integer denominator_of(const Outer& outer, const Fraction& a, int64_t length) {
  const int64_t degree = degree_needed(outer, a, length);
  return composition_denominator(outer.steps(degree), degree, a, length);
}

Bound bound_of(const Outer& outer, const Fraction& a, int64_t length) {
  Sizes sizes(degree_needed(outer, a, length) + 1);
  for (int64_t i = 1; i < std::ssize(sizes); ++i) sizes[i] = sizes[i - 1] + outer.growth(i);
  return {denominator_of(outer, a, length), composition_size(sizes, a, length)};
}

Fraction by_terms(const Outer& outer, const Fraction& a, int64_t length) {
  return outer.equation(a).solve(denominator_of(outer, a, length), length);
}

Fraction evaluate(const Outer& outer, const Fraction& a, int64_t length);

// Reconstruction needs a modulus of twice the bits, and several attempts, so it pays only far under
// the bound. It ends at four times what the first terms lead one to expect. If those have ended,
// they may be the whole result.
std::optional<Fraction> evaluate_if_small(const Outer& outer, const Fraction& a, int64_t length) {
  constexpr int64_t part = 8;
  if (length < part * part) return std::nullopt;
  const Fraction head = truncated(a.numerator, a.denominator, length / part);
  if (length_of(head) <= 1) return std::nullopt;
  Fraction sample = evaluate(outer, head, length / part);
  if (2 * length_of(sample) <= length / part && outer.equation(a).holds_for(sample, length))
    return sample;
  const auto bits = static_cast<double>(
      std::max(z::Measure(sample.numerator).bits, z::bits_of(sample.denominator)));
  if (8 * bits > bound_of(outer, head, length / part).bits()) return std::nullopt;
  const Equation equation = outer.equation(a);
  return from_few_images(outer.image, a, length, 4 * part * bits,
                         [&](const Fraction& f) { return equation.holds_for(f, length); });
}

Fraction evaluate(const Outer& outer, const Fraction& a, int64_t length) {
  if (outer.equation) {
    if (has_few_terms(a.numerator, length)) return by_terms(outer, a, length);
    if (std::optional<Fraction> f = evaluate_if_small(outer, a, length)) return std::move(*f);
  }
  return from_images(outer.image, a, {}, length, bound_of(outer, a, length));
}

Fraction one() { return {{Integer(1)}}; }

// Images give every term the size of the last, and here a quotient is faster.
Fraction logarithm_of(const Fraction& a, int64_t length) {
  const Outer outer = logarithm();
  if (has_few_terms(a.numerator, length, against_products)) return by_terms(outer, a, length);
  if (std::optional<Fraction> f = evaluate_if_small(outer, a, length)) return std::move(*f);
  return integral(series_ratio(derivative(a), a, length - 1));
}

Fraction sine(Function function, const Fraction& a, int64_t length) {
  using enum Function;
  const Outer outer = exponential(function);
  if (!has_few_terms(a.numerator, length)) return evaluate(outer, a, length);
  return sine_by_terms(a, function == cos || function == cosh, function == sinh || function == cosh,
                       denominator_of(outer, a, length), length);
}

// The integral of a' / (1 + sign a^2), or of a' over the root of that.
Fraction arc(const Fraction& a, int sign, bool root, int64_t length) {
  const Integer unit(1);
  const Fraction slope = derivative(a),
                 base = plus_constant(
                     times_constant(series_product(a, a, length - 1), Integer(sign), unit), unit,
                     unit);
  return integral(root ? series_product(slope, series_power(base, {-1, 2}, length - 1), length - 1)
                       : series_ratio(slope, base, length - 1));
}

Fraction inverse_of(View a, int64_t length) {
  Arena arena;
  return to_fraction(series_inverse(arena, arena.borrow(a), length));
}

Fraction power_by_squaring(const Fraction& a, int64_t e, int64_t length) {
  if (e == 1) return truncated(a.numerator, a.denominator, length);
  if (e == 2) return series_product(a, a, length);
  const Fraction half = power_by_squaring(a, e / 2, length);
  Fraction square = series_product(half, half, length);
  return e % 2 == 0 ? std::move(square) : series_product(square, a, length);
}

// a(0)^e (a / a(0))^e, where a(0) is not 0.
Fraction power_of_unit(const Fraction& a, Ratio e, int64_t length) {
  if (e.denominator == 1 && e.numerator == -1) return series_ratio(one(), a, length);
  if (e.denominator == 1 && e.numerator > 0) {
    if (e.numerator <= (has_few_terms(a.numerator, length, against_products) ? 2 : 32))
      return power_by_squaring(a, e.numerator, length);
    length = length_of_power(a, e.numerator, length);
  }
  const int64_t size = std::abs(e.numerator);
  const Fraction constant = truncated(a.numerator, a.denominator, 1),
                 monic = truncated(a.numerator, a.numerator[0], length);
  Integer top = z::power(constant.numerator[0], size),
          bottom = z::power(constant.denominator, size);
  if (e.numerator < 0) std::swap(top, bottom);
  return times_constant(length_of(monic) == 1 ? one() : evaluate(binomial(e), monic, length), top,
                        bottom);
}

}  // namespace

Fraction series_function(Function function, const Fraction& a, int64_t length) {
  using enum Function;
  if (function == sqrt || function == invsqrt)
    return series_power(a, {function == sqrt ? 1 : -1, 2}, length);
  if (length_of(a) <= 1)
    return function == exp || function == cos || function == cosh ? one() : Fraction();
  switch (function) {
    case exp: return evaluate(exponential(exp), a, length);
    case log: return logarithm_of(a, length);
    case tan:
    case tanh: return evaluate(tangent(function), a, length);
    case asin: return arc(a, -1, true, length);
    case asinh: return arc(a, 1, true, length);
    case atan: return arc(a, 1, false, length);
    case atanh: return arc(a, -1, false, length);
    default: return sine(function, a, length);
  }
}

Fraction series_power(const Fraction& a, Ratio e, int64_t length) {
  if (e.numerator == 0) return one();
  if (a.numerator.empty()) return {};
  if (!z::is_zero(a.numerator[0])) return power_of_unit(a, e, length);
  const int64_t valuation = first_degree(a);
  if (e.numerator > (length - 1) / valuation) return {};
  const int64_t shift = valuation * e.numerator;
  Fraction c =
      power_of_unit(truncated(View(a.numerator).subspan(valuation), a.denominator, length - shift),
                    e, length - shift);
  c.numerator.resize(length_of(c) + shift);
  std::rotate(c.numerator.begin(), c.numerator.end() - shift, c.numerator.end());
  return c;
}

// The numerators are divided first.
Fraction series_ratio(const Fraction& a, const Fraction& b, int64_t length) {
  if (a.numerator.empty()) return {};
  if (!has_few_terms(b.numerator, length, against_products))
    return times_constant(series_product(a, inverse_of(b.numerator, length), length), b.denominator,
                          Integer(1));
  const Integer& constant = b.numerator[0];
  const Equation equation{
      {}, Integers(View(b.numerator)), Integers(View(a.numerator)), a.numerator[0]};
  const Integer powers = denominator_of_powers(truncated(b.numerator, constant, length), length);
  return times_constant(equation.solve(powers * constant, length), b.denominator, a.denominator);
}

}  // namespace libpoly::q
