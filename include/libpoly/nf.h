/* Towers of algebraic extensions of the rationals. Part of <libpoly.h>.
 *
 * A tower is T_1(x_1), T_2(x_1, x_2) and so on, where T_i has the degree d_i in x_i. An element is
 * an array of D = d_1 d_2 ... numerators, with the first variable running fastest, over one
 * positive denominator. A polynomial over the tower is its coefficients one after another, all over
 * one denominator, and its length counts those elements. The caller initialises every mpz_t.
 * Results are in lowest terms. A tower need not be a field: a call then gives the right answer, or
 * POLY_ENOTUNIT. A call that fails has written nothing.
 *
 * Statuses: POLY_EDIVZERO if a denominator is 0, and POLY_EINVAL if one is negative.
 */
#ifndef POLY_NF_H
#define POLY_NF_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_nf poly_nf;

/* Makes a tower. `polys` holds T_1, ..., T_nvars one after another. T_i has the dims d_1, ...,
   d_(i-1), d_i + 1, where d_i is degrees[i - 1]. Its leading coefficient may be any unit of the
   tower below it.
   Room: one handle, for poly_nf_free.
   Statuses: POLY_EINVAL if a degree is under 1, or a leading coefficient is 0; POLY_ENOTUNIT if one
   is a zero divisor; POLY_ELIMIT for over 256 variables.
   Cost: an inverse and a product for each polynomial. */
int poly_nf_new(poly_nf** nf, mpq_srcptr polys, const int64_t* degrees, int64_t nvars);

/* Frees a tower. NULL is allowed.
   Room: none. Statuses: none. Cost: linear. */
void poly_nf_free(poly_nf* nf);

/* As poly_ts_shape. */
int poly_nf_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_nf* nf);

/* The element that a polynomial in the tower's variables reduces to. It may have any dims.
   Room: one element.
   Statuses: the usual.
   Cost: a division by T_i for each coefficient in the higher variables. A high degree is reduced
   by halves, and a lone power by squaring. */
int poly_nf_normal_form(mpz_ptr r, mpz_ptr rden, mpz_srcptr a, const int64_t* adims,
                        mpz_srcptr aden, const poly_nf* nf);

/* The product of the elements a and b.
   Room: one element.
   Statuses: the usual.
   Cost: a product of integer polynomials with up to 2^nvars D coefficients, and its normal form. */
int poly_nf_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, mpz_srcptr b,
                mpz_srcptr bden, const poly_nf* nf);

/* The inverse of the element a.
   Room: one element.
   Statuses: POLY_EDIVZERO if a is 0; POLY_ENOTUNIT if it is a zero divisor.
   Cost: an inverse modulo a word prime for each word or so of a coefficient of the result. */
int poly_nf_inv(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, const poly_nf* nf);

/* The power a^e of the element a, where 0^0 is 1. The exponent may be negative.
   Room: one element.
   Statuses: for a negative e, those of poly_nf_inv; POLY_ELIMIT if GMP could not hold the result.
   Cost: O(log e) products, whose coefficients as a rule grow in proportion to e. */
int poly_nf_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, int64_t e,
                const poly_nf* nf);

/* The product a b of polynomials over the tower.
   Room: na + nb - 1 elements, which are all written; or none if na or nb is 0.
   Statuses: the usual.
   Cost: about N products of elements. */
int poly_nf_poly_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf);

/* The monic greatest common divisor of two polynomials over the tower. It is found modulo primes,
   and certified by division.
   Room: max(na, nb) elements.
   Statuses: POLY_ENOTUNIT if it meets a zero divisor of the tower.
   Cost: a gcd modulo a word prime for each word or so of a coefficient of the result, and two
   divisions. */
int poly_nf_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
