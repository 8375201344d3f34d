/* Division and gcd over the integers and the rationals. Part of <libpoly.h>.
 *
 * Coefficients are as in <libpoly/z.h> and <libpoly/q.h>. Dividing by the zero polynomial is
 * POLY_EDIVZERO. A length that comes back through a pointer is without leading zeros, and only so
 * many coefficients are written. Outputs that overlap each other are POLY_EINVAL. A call that fails
 * has written nothing. No answer rests on chance.
 */
#ifndef POLY_Z_GCD_H
#define POLY_Z_GCD_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Over the integers ---- */

/* q = a / b, or POLY_EINEXACT. q has room for na coefficients. */
int poly_z_divexact(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* Whether a is a multiple of b, as 1 or 0. Only 0 is a multiple of 0. */
int poly_z_divisible(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* The same by POLY_ALG_SCHOOLBOOK or POLY_ALG_CRT. */
int poly_z_divexact_using(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb, int algorithm);
int poly_z_divisible_using(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm);

/* l^nq a = q b + r, where l is the leading coefficient of b and r has a lower degree than b. q has
   room for na coefficients, and r for nb. */
int poly_z_pseudo_divrem(mpz_ptr q, int64_t* nq, mpz_ptr r, int64_t* nr, mpz_srcptr a, int64_t na,
                         mpz_srcptr b, int64_t nb);

/* The first nc coefficients of the series 1/a. A constant term of 0 is POLY_EDIVZERO, and any other
   but 1 and -1 is POLY_ENOTUNIT. */
int poly_z_series_inv(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na);

/* The gcd, with the content and a positive leading coefficient. g has room for max(na, nb). */
int poly_z_gcd(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* Also u = a / g and v = b / g, which have room for na and nb. If g is 0, so are they. */
int poly_z_gcd_cofactors(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v, int64_t* nv,
                         mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* As poly_zp_resultant. */
int poly_z_resultant(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* The same by POLY_ALG_EUCLID (subresultants) or POLY_ALG_CRT. */
int poly_z_gcd_using(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                     int algorithm);
int poly_z_gcd_cofactors_using(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v,
                               int64_t* nv, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                               int algorithm);
int poly_z_resultant_using(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm);

/* a = content f[0]^m[0] ... f[count - 1]^m[count - 1], with rising multiplicities m. The factors
   are square-free, coprime, primitive and not constant, with positive leading coefficients. They
   come one after another in `factors`, which has room for 2 (na - 1) coefficients; `lengths` and
   `multiplicities` have room for na - 1. The zero polynomial has content 0 and no factor. */
int poly_z_squarefree(mpz_ptr content, mpz_ptr factors, int64_t* lengths, int64_t* multiplicities,
                      int64_t* count, mpz_srcptr a, int64_t na);

/* ---- Over the rationals: as their namesakes in <libpoly/zp_gcd.h> ---- */

int poly_q_divrem(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_ptr r, int64_t* nr, mpz_ptr rden,
                  mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                  mpz_srcptr bden);
int poly_q_series_inv(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);
int poly_q_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
               mpz_srcptr b, int64_t nb, mpz_srcptr bden);
int poly_q_xgcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr s, int64_t* ns, mpz_ptr sden,
                mpz_ptr t, int64_t* nt, mpz_ptr tden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* c[i] is the fraction that is a[i] modulo m >= 2, with a numerator of size up to num_bound and a
   denominator up to den_bound; if there is none, the status is POLY_EINEXACT. Twice the product of
   the bounds must be under m. With NULL for both, they are equal and as large as that allows. */
int poly_q_reconstruct(mpq_ptr c, mpz_srcptr a, int64_t len, mpz_srcptr num_bound,
                       mpz_srcptr den_bound, mpz_srcptr m);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
