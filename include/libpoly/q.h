/* Polynomials over the rationals. Part of <libpoly.h>.
 *
 * A polynomial is an array of numerators, as in <libpoly/z.h>, over one denominator. That must be
 * positive: 0 is POLY_EDIVZERO, and a negative one is POLY_EINVAL. Inputs need not be in lowest
 * terms; results are. Each function fills as many coefficients as its namesake over the integers.
 */
#ifndef POLY_Q_H
#define POLY_Q_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* From and to an array of na rationals. */
int poly_q_from_mpq(mpz_ptr c, mpz_ptr cden, mpq_srcptr a, int64_t na);
int poly_q_to_mpq(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden);

int poly_q_add(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);
int poly_q_sub(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);
int poly_q_scale(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr s);

int poly_q_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);
int poly_q_sqr(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);
int poly_q_mullow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* The same by any algorithm that poly_z_mul_using takes. */
int poly_q_mul_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm);
int poly_q_sqr_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     int algorithm);
int poly_q_mullow_using(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm);

int poly_q_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, int64_t e);

/* The content is the numerators' over the denominator. The primitive part is the numerators'. */
int poly_q_content(mpq_ptr content, mpz_srcptr a, int64_t na, mpz_srcptr aden);
int poly_q_primitive_part(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);

int poly_q_derivative(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);
int poly_q_evaluate(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
