// The exported series and compositions over the integers: those over the rationals, where their
// results have no denominator.
#include "libpoly/z_series.h"

#include "api/arguments/q_series.h"
#include "level2/generic/factor_found.h"

using namespace libpoly;
using namespace libpoly::q;

namespace {

Given given_a(mpz_srcptr a, int64_t na) { return {z::checked("a", a, "na", na), 1}; }
Given given_b(mpz_srcptr b, int64_t nb) { return {z::checked("b", b, "nb", nb), 1}; }

void check_unit(const char* what, const Mpz& x) {
  if (mpz_cmpabs_ui(&x, 1) > 0) fail(ring::not_a_unit(), "the %s is not 1 or -1", what);
}

// Checks the output, and then writes what compute() returns, if it is integral.
template <class Compute>
void write(mpz_ptr c, int64_t nc, Compute compute) {
  z::checked("c", c, "nc", nc);
  Fraction result = compute();
  if (mpz_cmp_ui(&result.denominator, 1) != 0) {
    int64_t degree = 0;
    while (mpz_divisible_p(&result.numerator[degree], &result.denominator) != 0) ++degree;
    fail(POLY_EINEXACT, "coefficient %" PRId64 " of the result is no integer", degree);
  }
  result.numerator.move_to(c, nc);
}

}  // namespace

int poly_z_series_div(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na), y = given_b(b, nb);
    write(c, nc, [&] { return checked_ratio(x, y, nc); });
  });
}

int poly_z_series_pow(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, int64_t e) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na);
    if (e < 0 && na > 0) check_unit("constant term of a", *a);
    write(c, nc, [&] { return checked_power(x, e, 1, nc); });
  });
}

int poly_z_series_sqrt(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na);
    write(c, nc, [&] { return checked_function(series::Function::sqrt, x, nc); });
  });
}

int poly_z_series_compose(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na), y = given_b(b, nb);
    write(c, nc, [&] { return checked_composition(x, y, nc); });
  });
}

int poly_z_series_revert(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na);
    check_reversible(x);
    check_unit("coefficient of x in a", a[1]);
    write(c, nc, [&] { return reversion(x, nc); });
  });
}

int poly_z_compose(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return entry(__func__, [&] {
    const Given x = given_a(a, na), y = given_b(b, nb);
    write(c, composition_length(x, y), [&] { return compose(first_terms(x), first_terms(y)); });
  });
}
