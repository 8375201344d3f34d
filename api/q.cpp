// The exported sums, products and other basic arithmetic over the rationals.
#include "api/arguments/q.h"

#include "level2/z/mul/mul.h"
#include "libpoly/q.h"

using namespace libpoly;
using namespace libpoly::q;

namespace {

void sum(mpz_ptr c, mpz_ptr cden, const Given& a, const Given& b, int sign) {
  const auto length = static_cast<int64_t>(std::max(a.numerator.size(), b.numerator.size()));
  write_output(c, length, cden, {a.numerator, b.numerator}, [&](mpz_ptr to) {
    Integer common, s, t;
    mpz_gcd(&common, &a.denominator, &b.denominator);
    mpz_divexact(&s, &b.denominator, &common);
    mpz_divexact(&t, &a.denominator, &common);
    mpz_mul_si(&t, &t, sign);
    z::combine(to, s, a.numerator, t, b.numerator);
    return s * a.denominator;
  });
}

void low_product(mpz_ptr c, int64_t nc, mpz_ptr cden, const Given& a, const Given& b,
                 int algorithm) {
  check_length("nc", nc);
  const poly_algorithm chosen = z::checked_product_algorithm(algorithm);
  write_output(c, nc, cden, {a.numerator, b.numerator}, [&](mpz_ptr to) {
    z::multiply(to, 0, nc, a.numerator, b.numerator, chosen);
    return a.denominator * b.denominator;
  });
}

void product(mpz_ptr c, mpz_ptr cden, const Given& a, const Given& b, int algorithm) {
  low_product(c, z::product_length(a.numerator, b.numerator), cden, a, b, algorithm);
}

}  // namespace

int poly_q_from_mpq(mpz_ptr c, mpz_ptr cden, mpq_srcptr a, int64_t na) {
  return entry(__func__, [&] {
    check_length("na", na);
    check_pointer("a", a, na);
    for (int64_t i = 0; i < na; ++i)
      if (const int sign = mpz_sgn(mpq_denref(a + i)); sign <= 0)
        fail(sign == 0 ? POLY_EDIVZERO : POLY_EINVAL,
             "a[%" PRId64 "] has a denominator that is not positive", i);
    write_output(c, na, cden, {as_integers(a, na)},
                 [&](mpz_ptr to) { return clear_denominators(to, a, na); });
  });
}

int poly_q_to_mpq(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    check_pointer("c", c, na);
    z::require_growth(x.numerator, z::bits_of(x.denominator));
    Integers pairs;
    pairs.reserve(2 * na);
    for (const Mpz& numerator : x.numerator) {
      pairs.emplace_back(numerator);
      pairs.push_back(z::is_zero(numerator) ? Integer(1) : x.denominator);
    }
    write_in_lowest_terms(c, std::move(pairs));
  });
}

int poly_q_add(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] { sum(c, cden, Given::a(a, na, aden), Given::b(b, nb, bden), 1); });
}

int poly_q_sub(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] { sum(c, cden, Given::a(a, na, aden), Given::b(b, nb, bden), -1); });
}

int poly_q_scale(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr s) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    const Rational factor = checked_rational("s", s);
    write_output(c, na, cden, {x.numerator}, [&](mpz_ptr to) {
      z::scale(to, x.numerator, factor.numerator);
      return x.denominator * factor.denominator;
    });
  });
}

int poly_q_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] {
    product(c, cden, Given::a(a, na, aden), Given::b(b, nb, bden), POLY_ALG_AUTO);
  });
}

int poly_q_mul_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm) {
  return entry(__func__,
               [&] { product(c, cden, Given::a(a, na, aden), Given::b(b, nb, bden), algorithm); });
}

int poly_q_sqr(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    product(c, cden, x, x, POLY_ALG_AUTO);
  });
}

int poly_q_sqr_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     int algorithm) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    product(c, cden, x, x, algorithm);
  });
}

int poly_q_mullow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] {
    low_product(c, nc, cden, Given::a(a, na, aden), Given::b(b, nb, bden), POLY_ALG_AUTO);
  });
}

int poly_q_mullow_using(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm) {
  return entry(__func__, [&] {
    low_product(c, nc, cden, Given::a(a, na, aden), Given::b(b, nb, bden), algorithm);
  });
}

// A base in lowest terms keeps a common factor from being raised too.
int poly_q_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, int64_t e) {
  return entry(__func__, [&] {
    Given x = Given::a(a, na, aden);
    const int64_t length = z::power_length(x.numerator, e);
    write_output(c, length, cden, {x.numerator}, [&](mpz_ptr to) {
      Integers base(x.numerator);
      z::to_lowest_terms(base.data(), na, x.denominator);
      Integer denominator = z::power(x.denominator, e);
      z::power(to, length, base, e);
      return denominator;
    });
  });
}

int poly_q_content(mpq_ptr content, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    check_pointer("content", content);
    Rational(z::content(x.numerator), x.denominator).move_to(content);
  });
}

int poly_q_primitive_part(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    write_output(c, na, cden, {x.numerator}, [&](mpz_ptr to) {
      z::primitive_part(to, x.numerator);
      return Integer(1);
    });
  });
}

int poly_q_derivative(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    write_output(c, std::max<int64_t>(0, na - 1), cden, {x.numerator}, [&](mpz_ptr to) {
      z::derivative(to, x.numerator);
      return x.denominator;
    });
  });
}

int poly_q_evaluate(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x) {
  return entry(__func__, [&] {
    const Given f = Given::a(a, na, aden);
    const Rational point = checked_rational("x", x);
    check_pointer("y", y);
    const View terms = z::without_leading_zeros(f.numerator);
    Rational(
        z::evaluate(terms, point.numerator, point.denominator),
        f.denominator * z::power(point.denominator, std::max<int64_t>(0, std::ssize(terms) - 1)))
        .move_to(y);
  });
}
