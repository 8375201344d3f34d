/* Products of many polynomials, and products modulo x^nc - 1 and x^nc + 1. Part of <libpoly.h>.
 *
 * Coefficients are as in <libpoly/zp.h>, <libpoly/zn.h>, <libpoly/z.h> and <libpoly/q.h>.
 *
 * Statuses: POLY_ERANGE if a residue is not under the modulus; POLY_EDIVZERO if a denominator is 0,
 * and POLY_EINVAL if one is negative; POLY_ELIMIT if GMP could not hold a result.
 */
#ifndef POLY_PRODUCTS_H
#define POLY_PRODUCTS_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Many factors ---- */

/* The product of `count` polynomials, which is 1 if there are none. They come one after another in
   `factors`, and factor i has lengths[i] coefficients.
   Room: the sum of the lengths, less count - 1, which are all written; or none if a length is 0.
   Statuses: the usual.
   Cost: O(M(N) log count). */
int poly_zp_product(uint64_t* c, const uint64_t* factors, const int64_t* lengths, int64_t count,
                    uint64_t n);
int poly_zn_product(uint64_t* c, const uint64_t* factors, const int64_t* lengths, int64_t count,
                    const uint64_t* n, int64_t limbs);
int poly_z_product(mpz_ptr c, mpz_srcptr factors, const int64_t* lengths, int64_t count);

/* As poly_z_product, over the rationals. Factor i has the denominator dens[i]. */
int poly_q_product(mpz_ptr c, mpz_ptr cden, mpz_srcptr factors, const int64_t* lengths,
                   mpz_srcptr dens, int64_t count);

/* The monic polynomial with the `count` roots x[i], which may repeat.
   Room: count + 1 coefficients. Statuses: the usual. Cost: O(M(N) log N). */
int poly_zp_from_roots(uint64_t* c, const uint64_t* x, int64_t count, uint64_t n);
int poly_zn_from_roots(uint64_t* c, const uint64_t* x, int64_t count, const uint64_t* n,
                       int64_t limbs);
int poly_z_from_roots(mpz_ptr c, mpz_srcptr x, int64_t count);
int poly_q_from_roots(mpz_ptr c, mpz_ptr cden, mpq_srcptr x, int64_t count);

/* ---- Cyclic and negacyclic products ---- */

/* The product a b modulo x^nc - 1, which is cyclic, and modulo x^nc + 1, which is negacyclic. The
   operands may have any length, and any nc from 1 up goes with any modulus.
   Room: nc coefficients, which are all written.
   Statuses: POLY_EINVAL if nc is 0.
   Cost: M(nc). If nc is a power of two it is about half of that, as transforms take nc points. */
int poly_zp_mul_cyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, uint64_t n);
int poly_zp_mul_negacyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, uint64_t n);
int poly_zn_mul_cyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_mul_negacyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs);

/* As poly_zp_mul_cyclic and poly_zp_mul_negacyclic, over the integers and the rationals.
   Cost: M(nc). */
int poly_z_mul_cyclic(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_mul_negacyclic(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb);
int poly_q_mul_cyclic(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden);
int poly_q_mul_negacyclic(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden);

typedef struct poly_zp_multiplier poly_zp_multiplier;
typedef struct poly_zn_multiplier poly_zn_multiplier;

/* Makes a multiplier, which keeps b transformed for products modulo x^nc + 1; or modulo x^nc - 1,
   if `negacyclic` is 0.
   Room: one handle.
   Statuses: POLY_EINVAL if nc is 0.
   Cost: a third of a product. */
int poly_zp_multiplier_new(poly_zp_multiplier** multiplier, int64_t nc, const uint64_t* b,
                           int64_t nb, int negacyclic, uint64_t n);
int poly_zn_multiplier_new(poly_zn_multiplier** multiplier, int64_t nc, const uint64_t* b,
                           int64_t nb, int negacyclic, const uint64_t* n, int64_t limbs);

/* Frees a multiplier. NULL is allowed.
   Room: none. Statuses: none. Cost: constant. */
void poly_zp_multiplier_free(poly_zp_multiplier* multiplier);
void poly_zn_multiplier_free(poly_zn_multiplier* multiplier);

/* The cyclic or negacyclic product of a, which may have any length, by the multiplier's b.
   Room: the multiplier's nc coefficients, which are all written.
   Statuses: the usual.
   Cost: two thirds of a product. */
int poly_zp_multiplier_mul(uint64_t* c, const uint64_t* a, int64_t na,
                           const poly_zp_multiplier* multiplier);
int poly_zn_multiplier_mul(uint64_t* c, const uint64_t* a, int64_t na,
                           const poly_zn_multiplier* multiplier);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
