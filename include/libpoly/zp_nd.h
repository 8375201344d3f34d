/* Dense polynomials in several variables, modulo a word. Part of <libpoly.h>.
 *
 * A polynomial is one flat array, with dims[i] coefficients along variable i. The first variable
 * runs fastest, as in a Fortran array. With a dimension of 0 the array is empty, and is the zero
 * polynomial. With no variables it has one coefficient. The size of an array is the product of its
 * dims, and N in a cost is the largest size.
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus; POLY_ELIMIT if a size is over
 * 2^38.
 */
#ifndef POLY_ZP_ND_H
#define POLY_ZP_ND_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Level 1: transforms ---- */

/* The transform poly_zp_fft, or its inverse, in place along every variable.
   Room: the array x.
   Statuses: POLY_EINVAL if a dimension is not a power of two; POLY_ENOROOT unless p is a prime and
   the longest dimension divides p - 1.
   Cost: O(N log N). */
int poly_zp_fft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p);
int poly_zp_ifft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p);

/* The truncated transform poly_zp_tft along every variable, with ydims[i] values along variable i.
   Room: an array of ydims.
   Statuses: POLY_EINVAL if adims[i] > ydims[i]; POLY_ENOROOT unless p is a prime and the least
   power of two that no dimension of y exceeds divides p - 1.
   Cost: O(N log N). */
int poly_zp_tft_nd(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                   int64_t nvars, uint64_t p);

/* The inverse of poly_zp_tft_nd: the polynomial with these dims that has the values y.
   Room: an array of dims.
   Statuses: POLY_ENOROOT unless p is a prime and the least power of two that no dimension exceeds
   divides p - 1.
   Cost: O(N log N). */
int poly_zp_itft_nd(uint64_t* a, const uint64_t* y, const int64_t* dims, int64_t nvars, uint64_t p);

/* ---- Level 1: substitutions ---- */

/* Kronecker's substitution. Variable i becomes x^s[i], where s[i] = bounds[0] ... bounds[i - 1].
   Images multiply as the polynomials do, if the bounds are the dims of the product.
   Room: ny words, which become the image and then zeros. The image takes 1 + sum((adims[i] - 1)
   s[i]), so the product of the bounds is always enough.
   Statuses: POLY_EINVAL if ny is too small, or if adims[i] > bounds[i].
   Cost: O(N). */
int poly_zp_kronecker(uint64_t* y, int64_t ny, const uint64_t* a, const int64_t* adims,
                      const int64_t* bounds, int64_t nvars, uint64_t n);

/* As poly_zp_kronecker, but from the image y back to a. It ignores the coefficients of y that a has
   no place for.
   Room: an array of adims. */
int poly_zp_kronecker_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y, int64_t ny,
                              const int64_t* bounds, int64_t nvars, uint64_t n);

/* A substitution to two variables. poly_zp_kronecker packs the first `split` variables of a into
   the first one of y, and the others into the second.
   Room: an array of the two ydims, which becomes the image and zeros.
   Statuses: POLY_EINVAL if y is too small for the image, if adims[i] > bounds[i], or if split is
   not from 0 to nvars.
   Cost: O(N). */
int poly_zp_contract(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                     const int64_t* bounds, int64_t nvars, int64_t split, uint64_t n);

/* As poly_zp_contract, but from the image y back to a. It ignores the coefficients of y that a has
   no place for.
   Room: an array of adims. */
int poly_zp_contract_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y,
                             const int64_t* ydims, const int64_t* bounds, int64_t nvars,
                             int64_t split, uint64_t n);

/* A substitution from one variable to two. For i < block, a[i + j block] goes to y at (i, j).
   Room: an array of the two ydims, which becomes the image and zeros. They are at least min(block,
   na), and na / block rounded up.
   Statuses: POLY_EINVAL if y is too small, or if block < 1.
   Cost: O(N). */
int poly_zp_extend(uint64_t* y, const int64_t* ydims, const uint64_t* a, int64_t na, int64_t block,
                   uint64_t n);

/* The polynomial y(x, x^block) modulo x^na. It undoes poly_zp_extend, and takes any y, such as a
   product of images.
   Room: na words. Statuses: POLY_EINVAL if block < 1. Cost: O(N). */
int poly_zp_extend_inverse(uint64_t* a, int64_t na, const uint64_t* y, const int64_t* ydims,
                           int64_t block, uint64_t n);

/* ---- Level 2 ---- */

/* The product a b of polynomials in nvars variables. Every algorithm takes any modulus.
   Room: an array with the dims adims[i] + bdims[i] - 1; or none if an operand is empty.
   Statuses: the usual.
   Cost: M(N).
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT, POLY_ALG_CONTRACTION
   and POLY_ALG_BALANCED. */
int poly_zp_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, uint64_t n);
int poly_zp_mul_nd_using(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                         const int64_t* bdims, int64_t nvars, uint64_t n, int algorithm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
