#include "level3/solve/real_solutions.h"

#include "level2/generic/factor_found.h"
#include "level2/multivariate/dense/elimination.h"
#include "level2/roots/descartes.h"

namespace libpoly::chain {
namespace {

using roots::Bracket;

[[noreturn]] void report_zero_divisor(int level) {
  fail(ring::not_a_unit(), "the leading coefficient of polynomial %d is a zero divisor", level);
}

// An estimate of the size of a resultant, from the bits of its coefficients and its degrees in the
// lower variables.
double resultant_bits(const Polynomial& a, const Polynomial& b) {
  const auto combined = [&](int64_t of_a, int64_t of_b) {
    return static_cast<double>(of_a * b.degree() + of_b * a.degree());
  };
  double bits = combined(z::Measure(a.terms()).bits, z::Measure(b.terms()).bits) + 64;
  for (int v = 0; v < a.level() - 1; ++v) bits *= combined(a.box()[v] - 1, b.box()[v] - 1) + 1;
  return bits;
}

// A zero divisor has an iterated resultant of 0. That grows with the number of complex solutions,
// so a very long one is left unfinished.
void check_regular(const std::vector<Polynomial>& polynomials, int level) {
  constexpr double most_bits = 1 << 21;
  for (Polynomial rest(polynomials[level - 1].lead()); rest.level() > 0;) {
    const Polynomial& below = polynomials[rest.level() - 1];
    if (resultant_bits(rest, below) > most_bits) return;
    rest = regular_subresultants(below, rest).back();
    if (rest.level() == below.level()) report_zero_divisor(level);
  }
}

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
  return common.level() < f.level() ? f : pseudo_quotient(f, common);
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
  for (int level = 1; level <= std::ssize(polynomials); ++level) {
    if (polynomials[level - 1].level() != level)
      fail(POLY_EINVAL, "polynomial %d lacks variable %d, so the system is not triangular", level,
           level);
    check_regular(polynomials, level);
  }
  std::vector<Point> points(1);
  for (const Polynomial& f : polynomials)
    for (const Point& point : std::exchange(points, {}))
      for (Coordinate& x : coordinates_over(point, f))
        points.emplace_back(point).push_back(std::make_shared<Coordinate>(std::move(x)));
  return points;
}

}  // namespace libpoly::chain
