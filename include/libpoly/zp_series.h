/* Functions of power series, and composition, modulo a word. Part of <libpoly.h>.
 *
 * Coefficients are words in [0, n). The modulus may be composite. A series is given by its first
 * coefficients, and the others count as 0. Inverses and quotients of series are in
 * <libpoly/zp_gcd.h>. A call that fails has written nothing.
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus. After POLY_ENOTUNIT,
 * poly_zp_last_factor gives the factor of n that was met, if there was one.
 */
#ifndef POLY_ZP_SERIES_H
#define POLY_ZP_SERIES_H

#include "zp_gcd.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Functions of a series ---- */

/* The first nc coefficients of exp a, where a(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_ENOTUNIT if the characteristic is
   too small for the order, which is to say that one of 1, ..., nc - 1 is no unit.
   Cost: O(M(nc)), and O(t nc) if a has only t terms. */
int poly_zp_series_exp(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* As poly_zp_series_exp, for log a, where a(0) = 1. */
int poly_zp_series_log(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* As poly_zp_series_exp, for the circular functions of a and two of their inverses. */
int poly_zp_series_sin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_cos(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_tan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_asin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_atan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* As poly_zp_series_exp, for the hyperbolic functions of a and two of their inverses. */
int poly_zp_series_sinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_cosh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_tanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_asinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_atanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* The first nc coefficients of the square root of a that starts with 1, and of its inverse. They
   need a(0) = 1.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_ENOTUNIT if n is even.
   Cost: O(M(nc)). */
int poly_zp_series_sqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_invsqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* The first nc coefficients of a^(e/eden), where eden > 0. A power that is not whole needs a(0)
   = 1, and starts with 1. Any series to the power 0 is 1.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if eden is not positive, or if a fractional power has another constant
   term; POLY_ELIMIT if e is -2^63; POLY_EDIVZERO for a negative power with a(0) = 0;
   POLY_ENOTUNIT if that constant has to be inverted and is no unit, or if the exponent's
   denominator in lowest terms is none.
   Cost: O(M(nc)) if a(0) = 1 and the integers under nc are units, and at most O(M(nc) log(e
   eden)). */
int poly_zp_series_pow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, int64_t e,
                       int64_t eden, uint64_t n);

/* The integral of a that has the constant term 0.
   Room: na + 1 coefficients, which are all written.
   Statuses: POLY_ENOTUNIT if a term that is not 0 has to be divided by an integer that is no
   unit.
   Cost: O(na). */
int poly_zp_integral(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n);

/* ---- Composition ---- */

/* The first nc coefficients of the series a(b), where b(0) = 0.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if b has another constant term.
   Cost: O(M(nc) log nc). */
int poly_zp_series_compose(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, uint64_t n);

/* The first nc coefficients of the series c with a(c) = c(a) = x, where a(0) = 0. Any
   characteristic will do.
   Room: nc coefficients.
   Statuses: POLY_EINVAL if a has another constant term; POLY_EDIVZERO if a'(0) is 0, and
   POLY_ENOTUNIT if it is another that is no unit.
   Cost: O(M(nc) log nc). */
int poly_zp_series_revert(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);

/* The polynomial a(b).
   Room: (na - 1) (nb - 1) + 1 coefficients, which are all written; but none if na is 0, and one
   if only nb is.
   Statuses: the usual.
   Cost: O(M(N) log na). */
int poly_zp_compose(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                    uint64_t n);

/* The composition a(b) modulo the divisor, for operands of any length.
   Room: as many coefficients as the divisor's degree d.
   Statuses: the usual.
   Cost: O(M(d) sqrt(na) + d na), and memory for d sqrt(na) coefficients. */
int poly_zp_divisor_compose(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                            const uint64_t* b, int64_t nb, const poly_zp_divisor* divisor);

typedef struct poly_zp_composer poly_zp_composer;

/* Makes a composer, which keeps the powers of b modulo the divisor for many compositions a(b).
   It does not need the divisor to live on. `count` is about how many there will be, and only
   decides how many powers are worth keeping.
   Room: one handle.
   Statuses: POLY_EINVAL if count is under 1.
   Cost: O(M(d) k), and memory for d k coefficients. Here d is the divisor's degree, and k is
   about sqrt(count d), but no more than d or than 256 MiB holds, and no less than sqrt(d). */
int poly_zp_composer_new(poly_zp_composer** composer, const uint64_t* b, int64_t nb, int64_t count,
                         const poly_zp_divisor* divisor);

/* Frees a composer. NULL is allowed.
   Room: none. Statuses: none. Cost: constant. */
void poly_zp_composer_free(poly_zp_composer* composer);

/* The composition a(b) modulo the divisor, for the composer's b and divisor, and an a of any
   length.
   Room: as many coefficients as the divisor's degree d.
   Statuses: the usual.
   Cost: O(M(d) na / k + d na), for a composer that keeps k powers. */
int poly_zp_composer_apply(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                           const poly_zp_composer* composer);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
