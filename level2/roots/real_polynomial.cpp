#include "level2/roots/real_polynomial.h"

#include "runtime/interrupt.h"

namespace libpoly::roots {
namespace {

// Bounds on the powers of a number that is not 0: the size of x^i is at most 2^scale(i). The slope
// is over log2 |x| by at least 2^-20, which is far more than the error of a double.
class Scale {
 public:
  explicit Scale(const Dyadic& x) : whole_(x.top()) {
    long exponent = 0;
    fraction_ =
        std::lround(std::log2(std::abs(mpz_get_d_2exp(&exponent, &x.mantissa))) * two_to(places)) +
        2;
  }

  int64_t operator()(int64_t i) const { return i * whole_ + ceil_shift(i * fraction_, places); }

 private:
  static constexpr int places = 20;
  int64_t whole_, fraction_;
};

int64_t largest_term(const RealPolynomial& f, const Dyadic& x) {
  if (x.sign() == 0) return std::max<int64_t>(f.magnitude(0), -(1 << 20));
  const Scale scale(x);
  int64_t top = RealPolynomial::magnitude_of_zero;
  for (int64_t i = 0; i <= f.degree(); ++i) top = std::max(top, f.magnitude(i) + scale(i));
  return top;
}

}  // namespace

// Dividing by v x - u from the top leaves whole numbers if u/v is a root, and none larger than the
// sum of the sizes of the coefficients: each is a sum of those above it, or of those below, times
// powers of u/v or of v/u.
bool IntegerPolynomial::vanishes_at(const Dyadic& x) const {
  const Dyadic point = Dyadic(x).shortest();
  const int64_t places = std::max<int64_t>(0, -point.exponent),
                most_bits = z::Measure(a_).bits + ceil_log2(degree() + 1) + 1;
  const Integer u = point.floor(-places);
  Integer rest(a_.back());
  for (int64_t i = degree() - 1; i >= 0; --i) {
    if (places > 0 && mpz_divisible_2exp_p(&rest, places) == 0) return false;
    if (places > 0) shift(rest, rest, -places);
    if (z::bits_of(rest) > most_bits) return false;
    mpz_mul(&rest, &rest, &u);
    mpz_add(&rest, &rest, &a_[i]);
  }
  return z::is_zero(rest);
}

// Horner's rule, where step i works in units of 2^(fine - scale(i)). It errs by under 3 of those,
// which x^i makes at most 3 units of 2^fine. All together come to under half a unit of 2^unit.
Integer scaled_value(const RealPolynomial& f, const Dyadic& x, int64_t unit) {
  const int64_t degree = x.sign() == 0 ? 0 : f.degree(), fine = unit - ceil_log2(6 * (degree + 1));
  const Scale scale(x.sign() == 0 ? Dyadic(1) : x);
  Integer sum, term;
  for (int64_t i = degree; i >= 0; --i) {
    if (z::limbs_of(sum) > 256) check_interrupt();
    mpz_mul(&sum, &sum, &x.mantissa);
    shift(sum, sum, x.exponent + scale(i) - scale(i + 1));
    f.approximate(term, i, scale(i) - fine);
    mpz_add(&sum, &sum, &term);
  }
  shift(sum, sum, fine - unit);
  return sum;
}

Dyadic value_at(const RealPolynomial& f, const Dyadic& x, int64_t accuracy,
                std::optional<int64_t> expected) {
  const int64_t top = largest_term(f, x);
  int64_t unit = std::min(top, expected.value_or(top)) - accuracy - 24;
  bool may_vanish = true;
  for (int64_t step = 128;; step *= 2) {
    check_interrupt();
    z::require_room(8, top - unit + x.bits());
    Dyadic value(scaled_value(f, x, unit), unit);
    if (value.bits() >= accuracy) return value;
    if (value.bits() <= 1 && std::exchange(may_vanish, false) && f.vanishes_at(x)) return {};
    unit -= value.bits() > 2 ? accuracy + 2 - value.bits() : step;
  }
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
void Bracket::refine(const RealPolynomial& f, int64_t log_width) {
  while (!exact()) {
    const Dyadic width = hi - lo;
    const int64_t remaining = width.ceil_log2() - log_width, gain = std::min(speed, remaining),
                  unit = width.ceil_log2() - gain;
    if (remaining <= 0) return;
    for (const auto& [x, value] : {std::tie(lo, at_lo), std::tie(hi, at_hi)})
      if (value.bits() < gain + 3)
        value =
            value_at(f, x, gain + 3, value.sign() != 0 ? std::optional(value.top()) : std::nullopt);

    const Dyadic cell(1, unit), secant = lo + quotient(width * at_lo, at_lo - at_hi, unit - 2);
    const Dyadic first = Dyadic(lo.floor(unit), unit) + cell,
                 last = -(Dyadic((-hi).floor(unit), unit) + cell);
    const int64_t accuracy = std::min(2 * gain, remaining - gain) + 3,
                  expected = std::max(at_lo.top(), at_hi.top()) - gain;
    const bool moved_lo =
        cut(f, std::clamp(Dyadic((secant + Dyadic(1, unit - 1)).floor(unit), unit), first, last),
            accuracy, expected);
    if (hi - lo > cell) cut(f, moved_lo ? lo + cell : hi - cell, accuracy, expected);
    speed = hi - lo <= cell ? std::max(speed, 2 * gain) : std::max<int64_t>(1, gain / 2);
  }
}

void Bracket::move_away_from(const RealPolynomial& f, const Dyadic& x) {
  for (int64_t bits = 1; lo == x || hi == x; bits *= 2) refine(f, (hi - lo).ceil_log2() - bits);
}

}  // namespace libpoly::roots
