#include "level2/roots/local.h"

#include "level2/z/shift/shift.h"

namespace libpoly::roots {
namespace {

// The binomial coefficients of one degree in turn, as bounds on their bits. The doubles err by far
// less than the spare bit.
class Binomials {
 public:
  explicit Binomials(int64_t degree) : above_(static_cast<double>(degree)) {}

  [[nodiscard]] int64_t bits() const { return exponent_ + 1; }

  void next() {
    int more = 0;
    fraction_ = std::frexp(fraction_ * above_-- / ++below_, &more);
    exponent_ += more;
  }

 private:
  double above_, below_ = 0, fraction_ = 0.5;
  int64_t exponent_ = 1;
};

}  // namespace

// From [0, 2^top] in steps that double, so that few coefficients are left for the long ones.
Local::Local(const RealPolynomial& f, const Dyadic& lo, int64_t log_width, int64_t unit)
    : Local(f.degree(), unit, 2 * (f.degree() + 1)) {
  const int64_t top = (lo + Dyadic(1, log_width)).ceil_log2();
  double bits = 0;
  for (int64_t i = 0; i <= degree_; ++i)
    bits += std::max(0.0, static_cast<double>(f.magnitude(i) + top * i - unit));
  require_gmp_room(bits, bits / static_cast<double>(degree_ + 1));
  q_.resize(degree_ + 1);
  for (int64_t i = 0; i <= degree_; ++i) f.approximate(q_[i], i, top * i - unit);
  q_.trim();
  Dyadic rest = lo;
  for (int64_t width = top; width > log_width;) {
    const int64_t step = std::min(width - log_width, std::max<int64_t>(4, top - width));
    const Dyadic last = Dyadic(1, width) - Dyadic(1, width - step);
    width -= step;
    const Part part{std::min(rest, last).floor(width - 1), step};
    rest = rest - Dyadic(part.offset, width - 1);
    *this = on(part);
  }
}

Local Local::on(const Part& part) const {
  const int64_t length = std::ssize(q_), halves = mpz_odd_p(&part.offset),
                bits = part.bits + halves;
  const int64_t spare = z::is_zero(part.offset) ? 0 : bits * (length - 1);
  z::require_growth(q_, spare);
  Local result(degree_, unit_, error_ + length);
  Integers& r = result.q_;
  r.resize(length);
  for (int64_t i = 0; i < length; ++i) shift(r[i], q_[i], spare - bits * i);
  Integer by;
  shift(by, part.offset, halves - 1);
  z::taylor_shift(r.data(), r, by);
  for (int64_t i = 0; spare > 0 && i < length; ++i) shift(r[i], r[i], halves * i - spare);
  r.trim();
  return result;
}

// Each step of Horner's rule errs by under 1, and x makes no error larger.
std::optional<Dyadic> Local::value(const Dyadic& x) const {
  const int dropped = ceil_log2(2 * (error_ + std::ssize(q_)));
  Dyadic sum(0, unit_ + dropped);
  const int64_t places = z::limbs_for(-x.exponent);
  const Integer factor = x.floor(-64 * places);
  Integer product;
  for (auto c = q_.rbegin(); c != q_.rend(); ++c) {
    z::mul(&product, &sum.mantissa, &factor);
    const Mpz whole =
        z::view_of(product._mp_d + places, std::max<int64_t>(0, z::limbs_of(product) - places),
                   mpz_sgn(&product) < 0);
    mpz_add(&sum.mantissa, &*c, &whole);
  }
  shift(sum.mantissa, sum.mantissa, -dropped);
  return sum.bits() >= 3 ? std::optional(std::move(sum)) : std::nullopt;
}

std::optional<Dyadic> Local::newton_step(bool from_hi, int64_t multiplicity, int64_t bits) const {
  Dyadic value, slope;
  for (int64_t i = 0; i < std::ssize(q_); ++i) {
    if (from_hi || i == 0) mpz_addmul_ui(&value.mantissa, &q_[i], multiplicity);
    if (from_hi || i == 1) mpz_addmul_ui(&slope.mantissa, &q_[i], i);
  }
  if (slope.sign() == 0) return {};
  return Dyadic(from_hi ? 1 : 0) - quotient(value, slope, -bits);
}

Variations Local::variations(int at_lo, int at_hi) const {
  return count_variations(true, at_hi, at_lo);
}

// They are the reversed polynomial's on (0, 1), whose coefficients have the same errors.
Variations Local::variations_beyond(int at_one, int at_infinity) const {
  return count_variations(false, at_one, at_infinity);
}

// Reversed and shifted by 1, it has each Bernstein coefficient times a binomial one, from hi to lo.
// A run of signs that are not sure can add as many changes as its parity allows.
Variations Local::count_variations(bool reversed, int first_sign, int last_sign) const {
  std::vector<Mpz> views(degree_ + 1, z::zero_view());
  for (size_t i = 0; i < q_.size(); ++i) views[reversed ? degree_ - i : i] = q_[i];
  Integers t(degree_ + 1);
  z::taylor_shift(t.data(), views, Integer(1));
  Variations count{0, 0};
  Binomials binomial(degree_);
  int64_t unsure = 0;
  for (int64_t j = 1, last = first_sign; j <= degree_; ++j) {
    binomial.next();
    const int sign = j == degree_                                             ? last_sign
                     : z::bits_of(t[j]) > binomial.bits() + ceil_log2(error_) ? mpz_sgn(&t[j])
                                                                              : 0;
    if (sign == 0 && j < degree_) {
      ++unsure;
      continue;
    }
    const int64_t changes = sign * last < 0 ? 1 : 0;
    count.least += changes;
    count.most += sign * last == 0 ? unsure : changes + (unsure + 1 - changes) / 2 * 2;
    unsure = 0;
    last = sign;
  }
  return count;
}

}  // namespace libpoly::roots
