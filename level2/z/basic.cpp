#include "level2/z/basic.h"

namespace libpoly::z {
namespace {

// x^(2^i) and y^(2^i).
struct Squares {
  Integers x, y;
};

// Halving keeps the products balanced, so GMP's fast ones apply.
Integer evaluate(View a, const Squares& squares, const Mpz& y) {
  if (a.size() == 1) return Integer(a[0]);
  const int level = ceil_log2(std::ssize(a)) - 1;
  const int64_t rest = std::ssize(a) - two_to(level);
  Integer low = evaluate(a.first(two_to(level)), squares, y);
  const Integer high = evaluate(a.last(rest), squares, y);
  if (mpz_cmp_ui(&y, 1) != 0) {
    const Integer factor = rest == two_to(level) ? squares.y[level] : power(y, rest);
    mpz_mul(&low, &low, &factor);
  }
  check_interrupt_if_long(high, squares.x[level]);
  mpz_addmul(&low, &high, &squares.x[level]);
  return low;
}

}  // namespace

void combine(mpz_ptr c, const Mpz& s, View a, const Mpz& t, View b) {
  require_growth(a, bits_of(s));
  require_growth(b, bits_of(t));
  const Mpz zero = zero_view();
  const bool plain = mpz_cmp_ui(&s, 1) == 0 && mpz_cmpabs_ui(&t, 1) == 0;
  Integer term;
  for (size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    const Mpz *x = i < a.size() ? &a[i] : &zero, *y = i < b.size() ? &b[i] : &zero;
    if (plain) {
      (mpz_sgn(&t) > 0 ? mpz_add : mpz_sub)(c + i, x, y);
    } else {
      check_interrupt_if_long(*x, s);
      check_interrupt_if_long(*y, t);
      mpz_mul(&term, y, &t);
      mpz_addmul(&term, x, &s);
      mpz_set(c + i, &term);
    }
  }
}

void scale(mpz_ptr c, View a, const Mpz& s) {
  require_growth(a, bits_of(s));
  multiply_each(c, a, s);
}

void divide_exactly(mpz_ptr c, View a, const Mpz& s) {
  require_growth(a, 0);
  for (const Mpz& x : a) {
    check_interrupt_if_long(x, s);
    mpz_divexact(c++, &x, &s);
  }
}

void derivative(mpz_ptr c, View a) {
  require_growth(a, 64);
  for (size_t i = 1; i < a.size(); ++i) mpz_mul_ui(c + i - 1, &a[i], i);
}

// The shortest coefficient goes first, since each gcd costs by the size of the one before.
Integer content(View a, const Mpz& start) {
  check_interrupt_if_long(start);
  Integer gcd;
  mpz_abs(&gcd, &start);
  const auto rank = [](const Mpz& x) { return is_zero(x) ? INT64_MAX : limbs_of(x); };
  if (!a.empty() && mpz_cmp_ui(&gcd, 1) != 0)
    mpz_gcd(&gcd, &gcd, &*std::ranges::min_element(a, {}, rank));
  for (size_t i = 0; i < a.size() && mpz_cmp_ui(&gcd, 1) != 0; ++i) {
    check_interrupt_if_long(a[i], gcd);
    if (mpz_divisible_p(&a[i], &gcd) == 0) mpz_gcd(&gcd, &gcd, &a[i]);
  }
  return gcd;
}

void primitive_part(mpz_ptr c, View a) {
  const View terms = without_leading_zeros(a);
  Integer divisor = terms.empty() ? Integer(1) : content(terms);
  if (!terms.empty() && mpz_sgn(&terms.back()) < 0) mpz_neg(&divisor, &divisor);
  divide_exactly(c, a, divisor);
}

void to_lowest_terms(mpz_ptr numerator, int64_t length, Integer& denominator) {
  const View terms(numerator, length);
  Integer common = content(terms, denominator);
  if (mpz_sgn(&denominator) < 0) mpz_neg(&common, &common);
  if (mpz_cmp_ui(&common, 1) == 0) return;
  divide_exactly(numerator, terms, common);
  mpz_divexact(&denominator, &denominator, &common);
}

Integer evaluate(View a, const Mpz& x, const Mpz& y) {
  if (a.empty()) return {};
  const int64_t step = std::max(mpz_cmpabs_ui(&x, 1) > 0 ? bits_of(x) : 0,
                                bits_of(y) - (mpz_cmp_ui(&y, 1) == 0 ? 1 : 0));
  const double bits = static_cast<double>(a.size() - 1) * static_cast<double>(step) +
                      static_cast<double>(Measure(a).bits + 64);
  require_gmp_room(10 * bits, bits);
  Squares squares{{Integer(x)}, {Integer(y)}};
  for (int level = 1; level < ceil_log2(std::ssize(a)); ++level)
    for (Integers* powers : {&squares.x, &squares.y}) powers->push_back(power(powers->back(), 2));
  return evaluate(a, squares, y);
}

Integer power(const Mpz& x, int64_t e) {
  Integer result;
  if (mpz_cmpabs_ui(&x, 1) > 0) {
    const double bits = log2_of(x) * static_cast<double>(e);
    require_gmp_room(6 * bits, bits);
  }
  mpz_pow_ui(&result, &x, e);
  return result;
}

}  // namespace libpoly::z
