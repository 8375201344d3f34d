/* Taylor shifts. Part of <libpoly.h>.
 *
 * Each fills na coefficients with those of a(x + shift). Coefficients are as in each ring's header.
 */
#ifndef POLY_SHIFT_H
#define POLY_SHIFT_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

int poly_z_taylor_shift(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift);
int poly_q_taylor_shift(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                        mpq_srcptr shift);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED, POLY_ALG_DIVIDE_AND_CONQUER or
   POLY_ALG_CONVOLUTION (a single product). */
int poly_z_taylor_shift_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift, int algorithm);
int poly_q_taylor_shift_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                              mpq_srcptr shift, int algorithm);

/* By a residue, for any modulus and any length. */
int poly_zp_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift, uint64_t n);
int poly_zn_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                         const uint64_t* n, int64_t limbs);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_DIVIDE_AND_CONQUER or POLY_ALG_CONVOLUTION, which is
   POLY_ENOTUNIT if n has a factor up to the degree. */
int poly_zp_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift,
                               uint64_t n, int algorithm);
int poly_zn_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                               const uint64_t* n, int64_t limbs, int algorithm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
