/* Arithmetic modulo any n >= 2, prime or not. Part of <libpoly.h>.
 *
 * n and each coefficient are `limbs` words, least significant first; n may have leading zeros, and
 * up to 2^24 limbs. Coefficients lie in [0, n). One that does not is POLY_ERANGE. Each function
 * fills as many coefficients as its namesake in <libpoly/zp.h>.
 */
#ifndef POLY_ZN_H
#define POLY_ZN_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* From any integers, and back to those in [0, n). */
int poly_zn_from_z(uint64_t* c, mpz_srcptr a, int64_t na, const uint64_t* n, int64_t limbs);
int poly_zn_to_z(mpz_ptr c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs);

int poly_zn_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);
int poly_zn_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);

/* c[i] = -a[i], s a[i] for a residue s, and a[i] b[i]. */
int poly_zn_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* n, int64_t limbs);
int poly_zn_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* s,
                      const uint64_t* n, int64_t limbs);
int poly_zn_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len,
                    const uint64_t* n, int64_t limbs);

int poly_zn_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);
int poly_zn_sqr(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs);
int poly_zn_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_CRT or
   POLY_ALG_FFT, which has the needs of poly_zp_mul_using. */
int poly_zn_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs,
                      int algorithm);
int poly_zn_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);

/* In several variables, laid out as for poly_zp_mul_nd. */
int poly_zn_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, const uint64_t* n, int64_t limbs);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
