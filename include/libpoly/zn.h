/* Arithmetic modulo a number of any size. Part of <libpoly.h>.
 *
 * The modulus n is any integer from 2 up, prime or not. It and each coefficient are `limbs` words,
 * least significant first, so room for k coefficients is k limbs words. The high words of n may be
 * 0. Coefficients lie in [0, n).
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus; POLY_ELIMIT if limbs is over
 * 2^24.
 */
#ifndef POLY_ZN_H
#define POLY_ZN_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The residues of any integers.
   Room: na coefficients.
   Statuses: the usual, but never POLY_ERANGE.
   Cost: a division by n for each. */
int poly_zn_from_z(uint64_t* c, mpz_srcptr a, int64_t na, const uint64_t* n, int64_t limbs);

/* The integers in [0, n) that the residues stand for.
   Room: na initialised integers. Statuses: the usual. Cost: O(na limbs). */
int poly_zn_to_z(mpz_ptr c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs);

/* As poly_zp_add and poly_zp_sub, on coefficients of `limbs` words. */
int poly_zn_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);
int poly_zn_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);

/* For each i, c[i] is -a[i], s a[i] or a[i] b[i]. The factor s is one coefficient.
   Room: len coefficients. Statuses: the usual. Cost: len operations modulo n. */
int poly_zn_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* n, int64_t limbs);
int poly_zn_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* s,
                      const uint64_t* n, int64_t limbs);
int poly_zn_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len,
                    const uint64_t* n, int64_t limbs);

/* The product a b.
   Room: na + nb - 1 coefficients, which are all written; or none if na or nb is 0.
   Statuses: with POLY_ALG_FFT, POLY_ENOROOT unless n is a prime with a root of unity whose order is
   a power of two, at least 2 and at least na + nb - 1.
   Cost: M(N).
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_CRT and
   POLY_ALG_FFT. */
int poly_zn_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs);
int poly_zn_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs, int algorithm);

/* As poly_zn_mul, with a for both operands.
   Room: 2 na - 1 coefficients, which are all written; or none if na is 0. */
int poly_zn_sqr(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs);
int poly_zn_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs,
                      int algorithm);

/* As poly_zn_mul, but it gives only the coefficients of the degrees under nc.
   Room: nc coefficients. Those past the product's end become 0. */
int poly_zn_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);

/* The nc coefficients of the product a b from degree `first` up. The usual middle product has
   first = nb - 1 and nc = na - nb + 1.
   Room: nc coefficients. Those past the product's end become 0. Statuses: the usual. Cost: M(N). */
int poly_zn_mulmid(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, int64_t first, const uint64_t* n, int64_t limbs);

/* As poly_zp_pow. */
int poly_zn_pow(uint64_t* c, const uint64_t* a, int64_t na, int64_t e, const uint64_t* n,
                int64_t limbs);

/* As poly_zp_derivative. */
int poly_zn_derivative(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);

/* The product a b of polynomials in nvars variables, which are laid out as in <libpoly/zp_nd.h>.
   Room: an array with the dims adims[i] + bdims[i] - 1; or none if an operand is empty.
   Statuses: the usual.
   Cost: M(N), where N is the size of that array. */
int poly_zn_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, const uint64_t* n, int64_t limbs);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
