/* Taylor shifts. Part of <libpoly.h>.
 *
 * Coefficients are as in <libpoly/z.h>, <libpoly/q.h>, <libpoly/zp.h> and <libpoly/zn.h>.
 */
#ifndef POLY_SHIFT_H
#define POLY_SHIFT_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The polynomial a(x + shift).
   Room: na coefficients.
   Statuses: POLY_ELIMIT if GMP could not hold the result.
   Cost: about N B, where B counts the bits of the result: some N (1 + log2 |shift|) more than a
   has.
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED, POLY_ALG_DIVIDE_AND_CONQUER and
   POLY_ALG_CONVOLUTION (a single product). */
int poly_z_taylor_shift(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift);
int poly_z_taylor_shift_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift, int algorithm);

/* As poly_z_taylor_shift, over the rationals.
   Statuses: POLY_EDIVZERO if a denominator is 0, and POLY_EINVAL if one is negative; POLY_ELIMIT if
   GMP could not hold the result. */
int poly_q_taylor_shift(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                        mpq_srcptr shift);
int poly_q_taylor_shift_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                              mpq_srcptr shift, int algorithm);

/* The polynomial a(x + shift), where shift is a residue. Any modulus and any length will do.
   Room: na coefficients.
   Statuses: POLY_ERANGE if shift or a coefficient is not under the modulus; with
   POLY_ALG_CONVOLUTION, POLY_ENOTUNIT if n has a prime factor up to the degree.
   Cost: O(M(N)) if n has no such factor, and otherwise O(M(N) log N).
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_DIVIDE_AND_CONQUER and POLY_ALG_CONVOLUTION. */
int poly_zp_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift, uint64_t n);
int poly_zn_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                         const uint64_t* n, int64_t limbs);
int poly_zp_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift,
                               uint64_t n, int algorithm);
int poly_zn_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                               const uint64_t* n, int64_t limbs, int algorithm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
