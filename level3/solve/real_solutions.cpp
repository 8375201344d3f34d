#include "level3/solve/real_solutions.h"

#include "level2/multivariate/dense/elimination.h"
#include "level2/roots/descartes.h"
#include "level3/solve/regularity.h"

namespace libpoly::chain {
namespace {

using roots::Bracket;

// Integers in about the ratio of the coefficients, precise enough that the leading one has 32 bits.
z::Integers rough_coefficients(const Fibre& f) {
  z::Integers rough(f.degree() + 1);
  for (int64_t bits = 64 - f.magnitude(f.degree()), step = 64;; bits += step, step *= 2) {
    f.approximate(rough.back(), f.degree(), bits);
    if (z::bits_of(rough.back()) < 32) continue;
    for (int64_t i = 0; i < f.degree(); ++i) f.approximate(rough[i], i, bits);
    return rough;
  }
}

std::optional<std::vector<Bracket>> isolate(const Fibre& f, int64_t most_depth) {
  const z::Integers rough = rough_coefficients(f);
  std::vector<Bracket> all;
  for (const int direction : {-1, 1}) {
    auto found = roots::isolate(f, {rough, direction, 2}, {{}, most_depth});
    if (!found) return {};
    std::ranges::move(*found, std::back_inserter(all));
  }
  return all;
}

// A polynomial with the same roots as f over the point, all of them simple.
Polynomial simple_part(const Polynomial& f, const Point& point) {
  if (f.degree() == 1) return f;
  const Polynomial common = point.gcd(f, derivative(f));
  if (common.level() < f.level()) return f;
  std::optional<Polynomial> quotient = f.level() == 1 ? exact_quotient(f, common) : std::nullopt;
  return quotient ? std::move(*quotient) : pseudo_quotient(f, common);
}

// Only a polynomial whose roots do not soon come apart is made square-free.
std::vector<Coordinate> roots_of(const Polynomial& f, const Point& point) {
  constexpr int64_t patience = 200;
  auto defining = std::make_shared<const Defining>(f, point);
  std::optional<std::vector<Bracket>> brackets = isolate(defining->fibre, patience);
  if (!brackets) {
    defining = std::make_shared<const Defining>(simple_part(f, point), point);
    brackets = isolate(defining->fibre, INT64_MAX);
  }
  std::vector<Coordinate> roots;
  for (Bracket& bracket : brackets.value_or(std::vector<Bracket>()))
    roots.push_back({defining, std::move(bracket)});
  return roots;
}

// A root at 0 is taken out first.
std::vector<Coordinate> coordinates_over(const Point& point, const Polynomial& f) {
  if (point.sign(f.lead()) == 0) report_zero_divisor(f.level());
  int64_t zeros = 0;
  while (point.sign(f.coefficient(zeros)) == 0) ++zeros;
  std::vector<Coordinate> all;
  if (zeros < f.degree()) all = roots_of(Polynomial(f.slice(zeros, f.degree() + 1)), point);
  if (zeros == 0) return all;
  for (Coordinate& x : all) x.bracket.move_away_from(x.defining->fibre, {});
  all.insert(std::ranges::find_if(all, [](const Coordinate& x) { return x.bracket.lo.sign() > 0; }),
             Coordinate{});
  return all;
}

}  // namespace

std::vector<Point> real_solutions(const std::vector<Polynomial>& polynomials) {
  check_regular(polynomials);
  std::vector<Point> points(1);
  for (const Polynomial& f : polynomials)
    for (const Point& point : std::exchange(points, {}))
      for (Coordinate& x : coordinates_over(point, f))
        points.emplace_back(point).push_back(std::make_shared<Coordinate>(std::move(x)));
  return points;
}

}  // namespace libpoly::chain
