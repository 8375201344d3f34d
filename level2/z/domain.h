// The integers as a ring::Domain, for the generic long division and subresultants.
#pragma once

#include "level2/z/basic.h"

namespace libpoly::z {

struct Domain {
  using Element = Integer;
  using Polynomial = Integers;
  using View = z::View;

  static bool is_zero(const Mpz& x) { return z::is_zero(x); }
  static int64_t limbs(const Mpz& x) { return limbs_of(x); }
  static Integer power(const Mpz& x, int64_t e) { return z::power(x, e); }
  static Integer exact_quotient(Integer x, const Mpz& y) {
    mpz_divexact(&x, &x, &y);
    return x;
  }
  static void subtract_product(Integer& x, const Mpz& y, const Mpz& z) { submul(&x, &y, &z); }
  static bool try_divide(Integer& q, Integer& x, const Mpz& y) {
    mpz_tdiv_qr(&q, &x, &x, &y);
    return is_zero(x);
  }

  static Integers copy(View a) { return Integers(a); }
  static Integers scaled(View a, const Mpz& s) {
    Integers c(a.size());
    scale(c.data(), a, s);
    return c;
  }
  static void divide_exactly(Integers& a, const Mpz& s) { z::divide_exactly(a.data(), a, s); }
  static void subtract_window(Integer* c, int64_t first, int64_t count, View a, View b);
};

}  // namespace libpoly::z
