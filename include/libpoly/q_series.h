/* Functions of power series, and composition, over the rationals. Part of <libpoly.h>.
 *
 * Polynomials are as in <libpoly/q.h>, and results are in lowest terms. A series is given by its
 * first coefficients, and the others count as 0. The inverse of a series is in <libpoly/z_gcd.h>. A
 * call that fails has written nothing.
 *
 * In the costs, B counts the bits of a proved bound on the result's numerators. As a rule that is
 * near their true size, which grows like nc or nc log nc.
 *
 * Statuses: POLY_EDIVZERO if a denominator is 0, and POLY_EINVAL if one is negative; POLY_ELIMIT if
 * GMP could not hold a result.
 */
#ifndef POLY_Q_SERIES_H
#define POLY_Q_SERIES_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Functions of a series ---- */

/* The first nc coefficients of exp a, where a(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term.
   Cost: O(B) series modulo a word, and their Chinese remaindering. If a has only t terms, t nc
   products by one of them. */
int poly_q_series_exp(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);

/* As poly_q_series_exp, for log a, where a(0) = 1. */
int poly_q_series_log(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);

/* As poly_q_series_exp, for the sine and cosine of a, and their hyperbolic forms. */
int poly_q_series_sin(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);
int poly_q_series_cos(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);
int poly_q_series_sinh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);
int poly_q_series_cosh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);

/* As poly_q_series_exp, for the tangent of a and its hyperbolic form.
   Cost: O(B) series modulo a word, and their Chinese remaindering. */
int poly_q_series_tan(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);
int poly_q_series_tanh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);

/* As poly_q_series_exp, for the inverse sine and tangent of a, and their hyperbolic forms.
   Cost: that of poly_q_series_invsqrt or poly_q_series_div, and a few products. */
int poly_q_series_asin(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);
int poly_q_series_atan(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);
int poly_q_series_asinh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden);
int poly_q_series_atanh(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden);

/* As poly_q_series_exp, for the square root of a that starts with 1, and for its inverse. They need
   a(0) = 1. */
int poly_q_series_sqrt(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                       mpz_srcptr aden);
int poly_q_series_invsqrt(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden);

/* The first nc coefficients of a^(e/eden), where eden > 0. A power that is not whole needs
   a(0) = 1, and starts with 1. Any series to the power 0 is 1.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if eden is not positive, or if a fractional power has another constant
   term; POLY_ELIMIT if e is -2^63; POLY_EDIVZERO for a negative power with a(0) = 0.
   Cost: that of poly_q_series_exp. */
int poly_q_series_pow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, int64_t e, int64_t eden);

/* The first nc coefficients of the series a / b.
   Room: nc coefficients.
   Statuses: POLY_EDIVZERO if the constant term of b is 0.
   Cost: about nc B. */
int poly_q_series_div(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* The integral of a that has the constant term 0.
   Room: na + 1 coefficients, which are all written.
   Statuses: the usual.
   Cost: na products of integers. */
int poly_q_integral(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* ---- Composition ---- */

/* The first nc coefficients of the series a(b), where b(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if b has another constant term.
   Cost: O(B) compositions modulo a word, and their Chinese remaindering. */
int poly_q_series_compose(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* The first nc coefficients of the series c with a(c) = c(a) = x, where a(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_EDIVZERO if a'(0) is 0.
   Cost: O(B) reversions modulo a word, and their Chinese remaindering. */
int poly_q_series_revert(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                         mpz_srcptr aden);

/* The polynomial a(b).
   Room: (na - 1) (nb - 1) + 1 coefficients, which are all written; but none if na is 0, and one if
   only nb is.
   Statuses: the usual.
   Cost: O(B) compositions modulo a word, and their Chinese remaindering. */
int poly_q_compose(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
                   int64_t nb, mpz_srcptr bden);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
