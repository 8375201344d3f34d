#include "level2/q/series/arithmetic.h"

#include "level2/z/mul/mul.h"

namespace libpoly::q {
namespace {

// The gcd of the numerators and the denominator. In a series the common factor of the first k terms
// shrinks slowly, so following it would take a long division for each term. The last term mostly
// brings it down to a word, or else a combination of them all does.
Integer common_factor(View numerator, const Mpz& denominator) {
  Integer common;
  z::require_room(8, z::bits_of(denominator) + z::bits_of(numerator.back()));
  mpz_gcd(&common, &denominator, &numerator.back());
  if (z::limbs_of(common) > 1 && mpz_popcount(&common) > 1) {
    Integer sum;
    uint64_t weight = 1;
    for (const Mpz& x : numerator) mpz_addmul_ui(&sum, &x, (weight *= 0x9e3779b97f4a7c15) >> 8);
    mpz_gcd(&common, &common, &sum);
  }
  mp_bitcnt_t twos = mpz_scan1(&common, 0);
  mpz_tdiv_q_2exp(&common, &common, twos);
  for (size_t i = numerator.size(); i-- > 0 && (twos > 0 || !is_one(common));) {
    const Mpz& x = numerator[i];
    if (z::is_zero(x)) continue;
    twos = std::min(twos, mpz_scan1(&x, 0));
    z::check_interrupt_if_long(x, common);
    if (!is_one(common) && mpz_divisible_p(&x, &common) == 0) mpz_gcd(&common, &common, &x);
  }
  mpz_mul_2exp(&common, &common, twos);
  return common;
}

// A shift takes a tenth of the time of a division.
void divide_exactly(Integers& a, const Mpz& s) {
  if (mpz_popcount(&s) != 1) return z::divide_exactly(a.data(), a, s);
  for (Integer& x : a) mpz_tdiv_q_2exp(&x, &x, z::bits_of(s) - 1);
}

}  // namespace

Fraction normalised(Integers numerator, Integer denominator) {
  numerator.trim();
  if (numerator.empty()) return {};
  if (is_one(denominator)) return {std::move(numerator)};
  Integer common = common_factor(numerator, denominator);
  if (mpz_sgn(&denominator) < 0) mpz_neg(&common, &common);
  if (!is_one(common)) {
    divide_exactly(numerator, common);
    mpz_divexact(&denominator, &denominator, &common);
  }
  return {std::move(numerator), std::move(denominator)};
}

Fraction truncated(View numerator, const Mpz& denominator, int64_t length) {
  const View terms = numerator.first(std::min(length, std::ssize(numerator)));
  return normalised(Integers(z::without_leading_zeros(terms)), Integer(denominator));
}

Fraction plus_constant(Fraction a, const Mpz& top, const Mpz& bottom) {
  if (a.numerator.empty()) a.numerator.emplace_back();
  Integer common, factor;
  mpz_lcm(&common, &a.denominator, &bottom);
  mpz_divexact(&factor, &common, &a.denominator);
  z::scale(a.numerator.data(), a.numerator, factor);
  mpz_divexact(&factor, &common, &bottom);
  mpz_addmul(a.numerator.data(), &factor, &top);
  return normalised(std::move(a.numerator), std::move(common));
}

Fraction times_constant(Fraction a, const Mpz& top, const Mpz& bottom) {
  if (mpz_cmp(&top, &bottom) == 0) return a;
  Integer common, factor;
  mpz_gcd(&common, &top, &a.denominator);
  mpz_divexact(&factor, &top, &common);
  mpz_divexact(&a.denominator, &a.denominator, &common);
  if (!is_one(factor)) z::scale(a.numerator.data(), a.numerator, factor);
  if (is_one(bottom)) return a;
  return normalised(std::move(a.numerator), a.denominator * bottom);
}

Fraction series_product(const Fraction& a, const Fraction& b, int64_t length) {
  if (a.numerator.empty() || b.numerator.empty()) return {};
  Integers c(std::min(length, length_of(a) + length_of(b) - 1));
  z::multiply(c.data(), 0, std::ssize(c), a.numerator, b.numerator);
  return normalised(std::move(c), a.denominator * b.denominator);
}

Fraction derivative(const Fraction& a) {
  Integers c(std::max<int64_t>(0, length_of(a) - 1));
  z::derivative(c.data(), a.numerator);
  return normalised(std::move(c), a.denominator);
}

// The denominator gains only those parts of the degrees that their numerators do not cancel.
Fraction integral(const Fraction& a) {
  Integer multiple(1);
  Pace pace;
  for (int64_t k = 1; k <= length_of(a); ++k) {
    pace.spend(z::limbs_of(a.numerator[k - 1]) + z::limbs_of(multiple));
    mpz_lcm_ui(&multiple, &multiple, k / mpz_gcd_ui(nullptr, &a.numerator[k - 1], k));
  }
  Integers c(length_of(a) + 1);
  z::scale(c.data() + 1, a.numerator, multiple);
  for (int64_t k = 2; k <= length_of(a); ++k) mpz_divexact_ui(&c[k], &c[k], k);
  return normalised(std::move(c), a.denominator * multiple);
}

}  // namespace libpoly::q
