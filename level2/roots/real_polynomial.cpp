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

// Cuts x off towards 0, with a relative error under 2^-bits.
void shorten(Dyadic& x, int64_t bits) {
  const int64_t excess = x.bits() - bits - 1;
  if (excess <= 0) return;
  shift(x.mantissa, x.mantissa, -excess);
  x.exponent += excess;
}

void multiply(Dyadic& to, const Dyadic& x, const Dyadic& y, int64_t bits) {
  z::check_interrupt_if_long(x.mantissa, y.mantissa);
  z::mul(&to.mantissa, &x.mantissa, &y.mantissa);
  to.exponent = x.exponent + y.exponent;
  shorten(to, bits);
}

// The value of f at a point y of its variable x^step, in units of 2^fine. The sum of the terms from
// y^e on, over y^e, is kept in units of 2^(fine - scale(e)), so y^e turns an error of one of those
// into at most one of 2^fine. The whole errs by under 4 for each coefficient.
class Sum {
 public:
  Sum(const RealPolynomial& f, const Dyadic& y, int64_t fine)
      : f_(f), exponents_(f.exponents()), y_(y), scale_(y), fine_(fine) {}

  // A power that bridges a gap has as many bits as the sum, and so adds an error under 1.
  Integer by_horner() && {
    for (int64_t i = exponents_.count - 1, above = exponents_.deflated(i); i >= 0; --i) {
      const int64_t e = exponents_.deflated(i);
      if (above - e == 1) descend(y_, above, e);
      else if (!z::is_zero(sum_)) descend(power(y_, above - e, z::bits_of(sum_)), above, e);
      f_.approximate(term_, i, scale_(e) - fine_);
      mpz_add(&sum_, &sum_, &term_);
      above = e;
    }
    return std::move(sum_);
  }

  // Paterson and Stockmeyer's way for short coefficients at a long point: Horner's rule in y^m, on
  // blocks of m terms that share a table of powers. It takes 2 sqrt(n) long products, not n. The
  // terms' sizes must sum to under 2^bits units, so that the error of a power comes to under 1.
  Integer by_blocks(int64_t bits) && {
    const auto m = static_cast<int64_t>(std::sqrt(static_cast<double>(exponents_.count)));
    z::require_room(2 * m + 8, bits);
    std::vector<Dyadic> powers(m + 1, Dyadic(1));
    powers[1] = y_;
    for (int64_t i = 2; i <= m; ++i)
      multiply(powers[i], powers[i / 2], powers[i - i / 2], bits + ceil_log2(m));
    for (int64_t first = (exponents_.count - 1) / m * m; first >= 0; first -= m) {
      descend(powers[m], first + m, first);
      for (int64_t i = 0; i < std::min(m, exponents_.count - first); ++i) {
        f_.approximate(term_, first + i, 0);
        z::mul(&term_, &term_, &powers[i].mantissa);
        shift(term_, term_, powers[i].exponent + scale_(first) - fine_);
        mpz_add(&sum_, &sum_, &term_);
      }
    }
    return std::move(sum_);
  }

 private:
  // Multiplies the sum by y^(from - to).
  void descend(const Dyadic& factor, int64_t from, int64_t to) {
    if (z::limbs_of(sum_) > 256) check_interrupt();
    z::mul(&term_, &sum_, &factor.mantissa);
    shift(sum_, term_, factor.exponent + scale_(to) - scale_(from));
  }

  const RealPolynomial& f_;
  Exponents exponents_;
  const Dyadic& y_;
  Scale scale_;
  int64_t fine_;
  Integer sum_, term_;
};

bool has_short_coefficients(const RealPolynomial& f, int64_t bits) {
  for (int64_t i = f.exponents().count - 1; i >= 0; --i)
    if (f.magnitude(i) > bits) return false;
  return true;
}

// Blocks take products of the full precision, where Horner's rule multiplies by y alone.
Integer sum_at(const RealPolynomial& f, const Dyadic& x, const Dyadic& y, int64_t fine) {
  const Exponents exponents = f.exponents();
  if (z::limbs_of(y.mantissa) > z::long_limbs / 2 && f.exact() && exponents.listed == nullptr &&
      exponents.count > 8 && has_short_coefficients(f, y.bits() / 2)) {
    const int64_t bits = largest_term(f, x) - fine + ceil_log2(exponents.count) + 1;
    if (bits > 0 && bits < 4 * y.bits()) return Sum(f, y, fine).by_blocks(bits);
  }
  return Sum(f, y, fine).by_horner();
}

// For an x that is not 0. Whether x^e has under so many bits, or at least under twice as many.
bool power_fits(const Mpz& x, int64_t e, int64_t bits) { return z::bits_of(x) - 1 <= bits / e; }

}  // namespace

Dyadic power(const Dyadic& x, int64_t e, int64_t bits) {
  bits += ceil_log2(2 * e);  // for the 2 e - 1 errors that a power inherits
  Dyadic base = x;
  shorten(base, bits);
  Dyadic result = base, square;
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit) {
    multiply(square, result, result, bits);
    if ((e >> bit) % 2 == 1) multiply(result, square, base, bits);
    else std::swap(result, square);
  }
  return result;
}

int64_t largest_term(const RealPolynomial& f, const Dyadic& x) {
  if (x.sign() == 0) return std::max<int64_t>(f.magnitude(0), -(1 << 20));
  const Scale scale(x);
  const Exponents exponents = f.exponents();
  int64_t top = RealPolynomial::magnitude_of_zero;
  for (int64_t i = 0; i < exponents.count; ++i)
    top = std::max(top, f.magnitude(i) + scale(exponents[i]));
  return top;
}

// The error of x^step changes each term by under 1 unit of 2^fine. With the 4 of the sum, all
// together come to under half a unit of 2^unit.
Integer scaled_value(const RealPolynomial& f, const Dyadic& x, int64_t unit) {
  const Exponents exponents = f.exponents();
  const int64_t fine = unit - ceil_log2(10 * exponents.count);
  Integer sum;
  if (x.sign() == 0) {
    f.approximate(sum, 0, -fine);
  } else if (exponents.step == 1) {
    sum = sum_at(f, x, x, fine);
  } else {
    const int64_t bits =
        std::max<int64_t>(0, largest_term(f, x) - fine) + ceil_log2(f.degree() + 1);
    sum = sum_at(f, x, power(x, exponents.step, bits), fine);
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

bool IntegerPolynomial::vanishes_at(const Dyadic& x) const {
  static constexpr uint64_t one = 1;
  return vanishes_at(x, z::view_of(&one, 1));
}

// Horner's rule at a root u / v gives the quotient by v x - u, and so whole numbers. None is larger
// than the sum of the sizes of the coefficients: each is a sum of those above it, or of those
// below, times powers of u / v or of v / u. So no long power is ever needed.
bool IntegerPolynomial::vanishes_at(const Dyadic& x, const Mpz& odd) const {
  if (x.sign() == 0) return z::is_zero(a_[0]);
  const Dyadic point = Dyadic(x).shortest();
  const int64_t places = std::max<int64_t>(0, -point.exponent),
                most_bits = z::Measure(a_).bits + ceil_log2(exponents_.count) + 1;
  const Integer u = point.floor(-places);
  Integer rest(a_.back()), factor;
  for (int64_t i = exponents_.count - 2; i >= 0; mpz_add(&rest, &rest, &a_[i--])) {
    if (z::is_zero(rest)) continue;
    const int64_t gap = exponents_[i + 1] - exponents_[i];
    if (places > static_cast<int64_t>(mpz_scan1(&rest, 0)) / gap) return false;
    if (places > 0) shift(rest, rest, -places * gap);
    if (mpz_cmp_ui(&odd, 1) != 0) {
      if (!power_fits(odd, gap, z::bits_of(rest))) return false;
      z::pow_ui(&factor, &odd, gap);
      if (mpz_divisible_p(&rest, &factor) == 0) return false;
      mpz_divexact(&rest, &rest, &factor);
    }
    if (z::bits_of(rest) > most_bits || !power_fits(u, gap, most_bits)) return false;
    if (gap > 1) z::pow_ui(&factor, &u, gap);
    z::mul(&rest, &rest, gap > 1 ? &factor : &u);
  }
  return z::is_zero(rest);
}

// The point is cut off so late that no term changes by 2^-bits of its size. That adds under 1 to
// the error of the value.
int IntegerPolynomial::sign_at(const Rational& x) const {
  const Dyadic bottom = Dyadic(x.denominator).shortest();
  Dyadic top(x.numerator, -bottom.exponent);
  if (top.sign() == 0 || bottom.bits() == 1) return value_at(*this, top).sign();
  Integer odd;
  mpz_gcd(&odd, &top.mantissa, &bottom.mantissa);
  mpz_divexact(&top.mantissa, &top.mantissa, &odd);
  mpz_divexact(&odd, &bottom.mantissa, &odd);
  if (vanishes_at(top, odd)) return 0;
  const Dyadic divisor(odd);
  for (int64_t bits = 64 + divisor.bits();; bits *= 2) {
    z::require_room(8, bits + top.bits());
    const Dyadic near =
        quotient(top, divisor, top.top() - divisor.top() - bits - ceil_log2(degree() + 1) - 4);
    const Integer value =
        scaled_value(*this, near, largest_term(*this, near) + ceil_log2(exponents_.count) - bits);
    if (z::bits_of(value) > 2) return mpz_sgn(&value);
  }
}

std::vector<Mpz> IntegerPolynomial::deflated() const {
  std::vector<Mpz> all(degree() / exponents_.step + 1, z::zero_view());
  for (int64_t i = 0; i < exponents_.count; ++i) all[exponents_.deflated(i)] = a_[i];
  return all;
}

}  // namespace libpoly::roots
