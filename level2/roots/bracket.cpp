// The narrowing of a bracket. Secants come first, since they need no bound on the curvature. Once
// the bracket is so narrow that the slope hardly changes within it, each of Newton's steps doubles
// the precision, and proves its result from one value and one slope at the old, short end.
#include <tuple>

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {
namespace {

// x f'(x), which has the exponents of f. It is for scaled_value alone.
class Slope final : public RealPolynomial {
 public:
  explicit Slope(const RealPolynomial& f)
      : f_(f), exponents_(f.exponents()), growth_(ceil_log2(f.degree() + 1)) {}

  [[nodiscard]] int64_t degree() const override { return f_.degree(); }
  [[nodiscard]] Exponents exponents() const override { return exponents_; }
  [[nodiscard]] int64_t magnitude(int64_t i) const override { return f_.magnitude(i) + growth_; }
  void approximate(Integer& to, int64_t i, int64_t bits) const override {
    f_.approximate(to, i, bits + growth_ + 1);
    mpz_mul_ui(&to, &to, exponents_[i]);
    shift(to, to, -growth_ - 1);
  }
  [[nodiscard]] bool vanishes_at(const Dyadic& /*x*/) const override { return false; }
  [[nodiscard]] bool exact() const override { return f_.exact(); }

 private:
  const RealPolynomial& f_;
  Exponents exponents_;
  int64_t growth_;
};

// A step from `possible` good bits can double them. The steps are planned back from the last, so
// that the one before it has only half its precision.
int64_t planned_gain(int64_t possible, int64_t remaining) {
  int64_t goal = possible + remaining;
  while (goal > 2 * possible) goal = goal / 2 + 4;
  return goal - possible;
}

Dyadic round_down(const Dyadic& x, int64_t unit) { return Dyadic(x.floor(unit), unit); }

}  // namespace

std::optional<int64_t> Bracket::spread(int64_t degree) const {
  if (lo.sign() == 0) return {};
  const int64_t spread = (hi - lo).ceil_log2() - lo.top() + 1;
  return spread + ceil_log2(degree + 1) <= -2 ? std::optional(spread) : std::nullopt;
}

// Two derivatives multiply a term by at most (n + 1)^2 / x^2. The last bit is for its change within
// the bracket.
int64_t Bracket::curvature(const RealPolynomial& f) const {
  return largest_term(f, lo) + ceil_log2(f.exponents().count) + 2 * ceil_log2(f.degree() + 1) + 1;
}

bool Bracket::cut(const RealPolynomial& f, Dyadic x, int64_t accuracy, int64_t expected) {
  x = std::move(x).shortest();
  Dyadic value = value_at(f, x, accuracy, expected);
  const bool moves_lo = value.sign() == at_lo.sign();
  if (value.sign() == 0) lo = hi = x;
  (moves_lo ? lo : hi) = std::move(x);
  (moves_lo ? at_lo : at_hi) = std::move(value);
  return moves_lo;
}

// Abbott, "Quadratic interval refinement for real roots": the secant picks a cell of a grid, which
// gets finer as long as the root is there.
void Bracket::secant_step(const RealPolynomial& f, int64_t remaining) {
  const Dyadic width = hi - lo;
  const int64_t gain = std::min(speed, remaining), unit = width.ceil_log2() - gain;
  for (const auto& [x, value] : {std::tie(lo, at_lo), std::tie(hi, at_hi)})
    if (value.bits() < gain + 3)
      value =
          value_at(f, x, gain + 3, value.sign() != 0 ? std::optional(value.top()) : std::nullopt);

  const int64_t accuracy = std::min(2 * gain, remaining - gain) + 3,
                expected = std::max(at_lo.top(), at_hi.top()) - gain;
  const Dyadic left = round_down(at_lo, expected - 8), right = round_down(at_hi, expected - 8);
  const Dyadic cell(1, unit), secant = lo + quotient(width * left, left - right, unit - 2);
  const Dyadic first = round_down(lo, unit) + cell, last = -(round_down(-hi, unit) + cell);
  const bool moved_lo =
      cut(f, std::clamp(round_down(secant + Dyadic(1, unit - 1), unit), first, last), accuracy,
          expected);
  if (hi - lo > cell) cut(f, moved_lo ? lo + cell : hi - cell, accuracy, expected);
  speed = hi - lo <= cell ? std::max(speed, 2 * gain) : std::max<int64_t>(1, gain / 2);
}

// The root is lo - lo f(lo) / s, where s is lo times the slope at some point of the bracket. That
// is under 2^bend away from lo f'(lo). The errors of s, of f(lo) and of the quotient each move the
// estimate by under a quarter of the radius. The guard makes it rare that a point of the grid lies
// within the radius, unless that point is the root.
bool Bracket::newton_step(const RealPolynomial& f, int64_t remaining) {
  constexpr int64_t guard = 12, slack = 12, least_gain = 16;
  const std::optional<int64_t> relative = spread(f.degree());
  if (!relative || *relative > -guard - slack - least_gain || at_lo.sign() == 0) return false;
  const int64_t bend = curvature(f) + *relative,
                likely_top = std::max(at_lo.top(), at_hi.top()) - *relative,
                possible = likely_top - bend - guard - slack;
  if (possible < std::max(least_gain, std::min(speed, remaining) / 2)) return false;

  int64_t gain = planned_gain(possible, remaining);
  const int64_t slope_unit = likely_top - gain - guard - slack;
  z::require_room(16, bend - *relative - slope_unit + lo.bits() - *relative);
  const Dyadic slope(scaled_value(Slope(f), lo, slope_unit), slope_unit);
  gain = std::min(gain, slope.top() - std::max(bend, slope_unit) - guard - 5);
  if (gain < 1) return false;

  const int64_t unit = *relative + lo.top() - 1 - gain, log_radius = unit - guard,
                value_unit = log_radius - 4 + slope.top() - lo.top(),
                value_top = slope.top() + *relative - gain;
  const Dyadic value(scaled_value(f, lo, value_unit), value_unit), radius(1, log_radius),
      estimate = lo - quotient(lo * value, slope, log_radius - 3);
  const Dyadic below = round_down(estimate - radius, unit),
               above = -round_down(-estimate - radius, unit), cell(1, unit);
  if (below > lo) lo = below;
  if (above < hi) hi = above;
  at_lo = Dyadic(at_lo.sign(), value_top - 1);
  at_hi = -at_lo;
  if (hi - lo > cell) cut(f, below + cell, 3, value_top - guard);
  speed = possible + gain;
  return true;
}

void Bracket::refine(const RealPolynomial& f, int64_t log_width) {
  while (!exact()) {
    const int64_t remaining = (hi - lo).ceil_log2() - log_width;
    if (remaining <= 0) return;
    check_interrupt();
    if (!newton_step(f, remaining)) secant_step(f, remaining);
  }
}

void Bracket::move_away_from(const RealPolynomial& f, const Dyadic& x) {
  for (int64_t bits = 1; lo == x || hi == x; bits *= 2) refine(f, (hi - lo).ceil_log2() - bits);
}

void Bracket::mirror() {
  std::swap(lo, hi);
  std::swap(at_lo, at_hi);
  for (Dyadic* end : {&lo, &hi}) mpz_neg(&end->mantissa, &end->mantissa);
}

}  // namespace libpoly::roots
