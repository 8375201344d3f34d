/* Polynomials over the integers. Part of <libpoly.h>.
 *
 * Coefficients are arrays of mpz_t that the caller has initialised, outputs too. A result that GMP
 * could not hold is POLY_ELIMIT, and one that the system has no room for is POLY_ENOMEM.
 */
#ifndef POLY_Z_H
#define POLY_Z_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* These fill max(na, nb) coefficients. */
int poly_z_add(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_sub(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* c = s a. */
int poly_z_scale(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr s);

/* These fill na + nb - 1 and 2 na - 1 coefficients, or none if an operand has none. */
int poly_z_mul(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_sqr(mpz_ptr c, mpz_srcptr a, int64_t na);

/* The first nc coefficients of a b. Past the product's end they are zero. */
int poly_z_mullow(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER (one product of GMP's),
   POLY_ALG_TOOM4, POLY_ALG_TOOM8, POLY_ALG_TWO_CONVOLUTIONS or POLY_ALG_CRT. */
int poly_z_mul_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb, int algorithm);
int poly_z_sqr_using(mpz_ptr c, mpz_srcptr a, int64_t na, int algorithm);
int poly_z_mullow_using(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                        int algorithm);

/* In several variables, laid out as for poly_zp_mul_nd. */
int poly_z_mul_nd(mpz_ptr c, mpz_srcptr a, const int64_t* adims, mpz_srcptr b, const int64_t* bdims,
                  int64_t nvars);

/* The product without GMP's types. Each coefficient is so many words of two's complement, least
   significant first: an array of int64_t has 1. If one of the result does not fit, the status is
   POLY_ERANGE and nothing is written; alimbs + blimbs + 1 is always enough. */
int poly_z_mul_limbs(uint64_t* c, int64_t climbs, const uint64_t* a, int64_t na, int64_t alimbs,
                     const uint64_t* b, int64_t nb, int64_t blimbs);

/* a^e, for e >= 0. Fills e (na - 1) + 1 coefficients, or none if na is 0 and e is not. */
int poly_z_pow(mpz_ptr c, mpz_srcptr a, int64_t na, int64_t e);

/* The coefficients' gcd, which is not negative. */
int poly_z_content(mpz_ptr content, mpz_srcptr a, int64_t na);

/* a over its content, negated if that makes the leading coefficient positive. */
int poly_z_primitive_part(mpz_ptr c, mpz_srcptr a, int64_t na);

/* Fills na - 1 coefficients, or none. */
int poly_z_derivative(mpz_ptr c, mpz_srcptr a, int64_t na);

/* y = a(x). */
int poly_z_evaluate(mpz_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr x);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
