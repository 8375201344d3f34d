// The exported functions of series, and compositions, over the rationals.
#include "api/arguments/q_series.h"

#include "libpoly/q_series.h"

using namespace libpoly;
using namespace libpoly::q;
using series::Function;

namespace {

// Checks the output, and then writes what compute() returns.
template <class Compute>
void write(mpz_ptr c, int64_t nc, mpz_ptr cden, Compute compute) {
  z::checked("c", c, "nc", nc);
  check_output_denominator(c, nc, cden);
  Fraction result = compute();
  result.numerator.move_to(c, nc);
  result.denominator.move_to(cden);
}

int apply(const char* name, Function function, mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a,
          int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(name, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    write(c, nc, cden, [&] { return checked_function(function, x, nc); });
  });
}

}  // namespace

int poly_q_series_exp(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return apply(__func__, Function::exp, c, nc, cden, a, na, aden);
}

int poly_q_series_log(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return apply(__func__, Function::log, c, nc, cden, a, na, aden);
}

int poly_q_series_sin(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return apply(__func__, Function::sin, c, nc, cden, a, na, aden);
}

int poly_q_series_cos(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return apply(__func__, Function::cos, c, nc, cden, a, na, aden);
}

int poly_q_series_sinh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::sinh, c, nc, cden, a, na, aden);
}

int poly_q_series_cosh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::cosh, c, nc, cden, a, na, aden);
}

int poly_q_series_tan(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return apply(__func__, Function::tan, c, nc, cden, a, na, aden);
}

int poly_q_series_tanh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::tanh, c, nc, cden, a, na, aden);
}

int poly_q_series_asin(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::asin, c, nc, cden, a, na, aden);
}

int poly_q_series_atan(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::atan, c, nc, cden, a, na, aden);
}

int poly_q_series_asinh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden) {
  return apply(__func__, Function::asinh, c, nc, cden, a, na, aden);
}

int poly_q_series_atanh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden) {
  return apply(__func__, Function::atanh, c, nc, cden, a, na, aden);
}

int poly_q_series_sqrt(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden) {
  return apply(__func__, Function::sqrt, c, nc, cden, a, na, aden);
}

int poly_q_series_invsqrt(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden) {
  return apply(__func__, Function::invsqrt, c, nc, cden, a, na, aden);
}

int poly_q_series_pow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, int64_t e, int64_t eden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    write(c, nc, cden, [&] { return checked_power(x, e, eden, nc); });
  });
}

int poly_q_series_div(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    write(c, nc, cden, [&] { return checked_ratio(x, y, nc); });
  });
}

int poly_q_integral(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    write(c, na + 1, cden, [&] { return integral(first_terms(x)); });
  });
}

int poly_q_series_compose(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    write(c, nc, cden, [&] { return checked_composition(x, y, nc); });
  });
}

int poly_q_series_revert(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                         mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    check_reversible(x);
    write(c, nc, cden, [&] { return reversion(x, nc); });
  });
}

int poly_q_compose(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
                   int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    write(c, composition_length(x, y), cden,
          [&] { return compose(first_terms(x), first_terms(y)); });
  });
}
