/* Functions of power series, and composition, modulo a number of any size. Part of <libpoly.h>.
 *
 * The modulus and each coefficient are `limbs` words, as in <libpoly/zn.h>. The modulus may be
 * composite. A series is given by its first coefficients, and the others count as 0. Inverses and
 * quotients of series are in <libpoly/zn_gcd.h>. A call that fails has written nothing.
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus. After POLY_ENOTUNIT,
 * poly_zn_last_factor gives the factor of n that was met, if there was one.
 */
#ifndef POLY_ZN_SERIES_H
#define POLY_ZN_SERIES_H

#include "zn_gcd.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Functions of a series ---- */

/* As poly_zp_series_exp. */
int poly_zn_series_exp(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);

/* As poly_zp_series_exp, for log a, where a(0) = 1. */
int poly_zn_series_log(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);

/* As poly_zp_series_exp, for the circular functions of a and two of their inverses. */
int poly_zn_series_sin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);
int poly_zn_series_cos(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);
int poly_zn_series_tan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);
int poly_zn_series_asin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);
int poly_zn_series_atan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);

/* As poly_zp_series_exp, for the hyperbolic functions of a and two of their inverses. */
int poly_zn_series_sinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);
int poly_zn_series_cosh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);
int poly_zn_series_tanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);
int poly_zn_series_asinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs);
int poly_zn_series_atanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs);

/* As poly_zp_series_sqrt and poly_zp_series_invsqrt. */
int poly_zn_series_sqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs);
int poly_zn_series_invsqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* n, int64_t limbs);

/* As poly_zp_series_pow. */
int poly_zn_series_pow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, int64_t e,
                       int64_t eden, const uint64_t* n, int64_t limbs);

/* As poly_zp_integral. */
int poly_zn_integral(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs);

/* ---- Composition ---- */

/* As poly_zp_series_compose. */
int poly_zn_series_compose(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs);

/* As poly_zp_series_revert. */
int poly_zn_series_revert(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                          int64_t limbs);

/* As poly_zp_compose. */
int poly_zn_compose(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                    const uint64_t* n, int64_t limbs);

/* As poly_zp_divisor_compose. */
int poly_zn_divisor_compose(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                            const uint64_t* b, int64_t nb, const poly_zn_divisor* divisor);

typedef struct poly_zn_composer poly_zn_composer;

/* As poly_zp_composer_new. */
int poly_zn_composer_new(poly_zn_composer** composer, const uint64_t* b, int64_t nb, int64_t count,
                         const poly_zn_divisor* divisor);

/* As poly_zp_composer_free. */
void poly_zn_composer_free(poly_zn_composer* composer);

/* As poly_zp_composer_apply. */
int poly_zn_composer_apply(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                           const poly_zn_composer* composer);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
