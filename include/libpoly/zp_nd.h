/* Dense polynomials in several variables, modulo a word. Part of <libpoly.h>.
 *
 * An array has dims[i] coefficients along variable i, and the first variable runs fastest. With a
 * dimension of 0 it is the zero polynomial, and has no coefficients; with no variables it has one.
 * Dimensions that multiply to over 2^38 are POLY_ELIMIT.
 */
#ifndef POLY_ZP_ND_H
#define POLY_ZP_ND_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Level 1: transforms ---- */

/* poly_zp_fft, poly_zp_ifft, poly_zp_tft and poly_zp_itft along every variable. The prime needs
   roots for the longest dimension only. */
int poly_zp_fft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p);
int poly_zp_ifft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p);
int poly_zp_tft_nd(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                   int64_t nvars, uint64_t p);
int poly_zp_itft_nd(uint64_t* a, const uint64_t* y, const int64_t* dims, int64_t nvars, uint64_t p);

/* ---- Level 1: substitutions ----
   Each fills all of y: the image of a, and zeros. A y too small for that is POLY_EINVAL. Each
   inverse fills all of a. Images multiply as the polynomials do, if bounds are the product's dims.
 */

/* Variable i becomes x^s[i], where s[i] = bounds[0] ... bounds[i - 1] and bounds[i] >= adims[i].
   The image has 1 + sum((adims[i] - 1) s[i]) coefficients, so the product of the bounds is always
   enough. The inverse ignores the coefficients of y that a has no place for. */
int poly_zp_kronecker(uint64_t* y, int64_t ny, const uint64_t* a, const int64_t* adims,
                      const int64_t* bounds, int64_t nvars, uint64_t n);
int poly_zp_kronecker_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y, int64_t ny,
                              const int64_t* bounds, int64_t nvars, uint64_t n);

/* The same twice, to two variables: one for the first `split` of a's, and one for the others. */
int poly_zp_contract(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                     const int64_t* bounds, int64_t nvars, int64_t split, uint64_t n);
int poly_zp_contract_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y,
                             const int64_t* ydims, const int64_t* bounds, int64_t nvars,
                             int64_t split, uint64_t n);

/* From one variable to two: a[i + j block] goes to y at (i, j), for i < block. The inverse takes
   any y, such as a product of images, and gives y(x, x^block) modulo x^na. */
int poly_zp_extend(uint64_t* y, const int64_t* ydims, const uint64_t* a, int64_t na, int64_t block,
                   uint64_t n);
int poly_zp_extend_inverse(uint64_t* a, int64_t na, const uint64_t* y, const int64_t* ydims,
                           int64_t block, uint64_t n);

/* ---- Level 2 ---- */

/* c has dims adims[i] + bdims[i] - 1, or no coefficients if an operand has none. */
int poly_zp_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, uint64_t n);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT, POLY_ALG_CONTRACTION or
   POLY_ALG_BALANCED. Each takes any modulus. */
int poly_zp_mul_nd_using(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                         const int64_t* bdims, int64_t nvars, uint64_t n, int algorithm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
