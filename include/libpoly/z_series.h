/* Power series and composition over the integers. Part of <libpoly.h>.
 *
 * Polynomials are as in <libpoly/z.h>. A series is given by its first coefficients, and the others
 * count as 0. The inverse of a series is in <libpoly/z_gcd.h>, and the functions whose results have
 * denominators are in <libpoly/q_series.h>. A call that fails has written nothing.
 *
 * Statuses: POLY_ELIMIT if GMP could not hold a result.
 */
#ifndef POLY_Z_SERIES_H
#define POLY_Z_SERIES_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The first nc coefficients of the series a / b. They are always integers if b(0) is 1 or -1.
   Room: nc coefficients.
   Statuses: POLY_EDIVZERO if b(0) is 0; POLY_EINEXACT if one of them is no integer.
   Cost: that of poly_q_series_div. */
int poly_z_series_div(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* The first nc coefficients of a^e. Any series to the power 0 is 1.
   Room: nc coefficients.
   Statuses: for a negative e, POLY_EDIVZERO if a(0) is 0, and POLY_ENOTUNIT if it is any other but
   1 and -1; POLY_ELIMIT if e is -2^63. Cost: that of poly_q_series_pow. */
int poly_z_series_pow(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, int64_t e);

/* The first nc coefficients of the square root of a that starts with 1, where a(0) = 1.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_EINEXACT if one of those coefficients
   is no integer.
   Cost: that of poly_q_series_sqrt. */
int poly_z_series_sqrt(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na);

/* The first nc coefficients of the series a(b), where b(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if b has another constant term.
   Cost: that of poly_q_series_compose. */
int poly_z_series_compose(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb);

/* The first nc coefficients of the series c with a(c) = c(a) = x, where a(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_EDIVZERO if a'(0) is 0, and
   POLY_ENOTUNIT if it is any other but 1 and -1.
   Cost: that of poly_q_series_revert. */
int poly_z_series_revert(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na);

/* The polynomial a(b).
   Room: (na - 1) (nb - 1) + 1 coefficients, which are all written; but none if na is 0, and one if
   only nb is.
   Statuses: the usual.
   Cost: that of poly_q_compose. */
int poly_z_compose(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
