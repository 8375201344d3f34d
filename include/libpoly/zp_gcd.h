/* Division, gcd and interpolation modulo a word. Part of <libpoly.h>.
 *
 * The modulus may be composite: a call works if the inverses that it needs exist, and is otherwise
 * POLY_ENOTUNIT. Dividing by the zero polynomial is POLY_EDIVZERO. A length that comes back through
 * a pointer is without leading zeros, and only so many coefficients are written. Outputs that
 * overlap each other are POLY_EINVAL. A call that fails has written nothing.
 */
#ifndef POLY_ZP_GCD_H
#define POLY_ZP_GCD_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The factor of n that this thread's last POLY_ENOTUNIT came upon: over 1, and under n. It is
   POLY_EINVAL if there was none. */
int poly_zp_last_factor(uint64_t* factor);

/* a = q b + r. q has room for na coefficients, and r for nb. */
int poly_zp_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, uint64_t n);

/* The first nc coefficients of the series 1/a and a/b. A constant term of 0 is POLY_EDIVZERO. */
int poly_zp_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, uint64_t n);

/* The same by POLY_ALG_SCHOOLBOOK or POLY_ALG_NEWTON. */
int poly_zp_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, uint64_t n, int algorithm);
int poly_zp_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n,
                             int algorithm);
int poly_zp_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, uint64_t n, int algorithm);

/* The monic gcd, or 0 if both are. g has room for max(na, nb) coefficients. */
int poly_zp_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, uint64_t n);

/* Also the s and t of least degree with s a + t b = g; s is 0 if b divides a. s has room for
   max(nb, 1) coefficients, and t for max(na, 1). */
int poly_zp_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n);

/* 1/a modulo b. c has room for nb coefficients. A common factor is POLY_ENOTUNIT, and a multiple of
   b is POLY_EDIVZERO. */
int poly_zp_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n);

/* The resultant, for the true degrees: 0 if either is the zero polynomial, and 1 for two constants.
 */
int poly_zp_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n);

/* The same by POLY_ALG_EUCLID or POLY_ALG_HALF_GCD. */
int poly_zp_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, uint64_t n, int algorithm);
int poly_zp_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n,
                       int algorithm);
int poly_zp_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm);
int poly_zp_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, uint64_t n, int algorithm);

/* y[i] = a(x[i]); and the count coefficients of the polynomial that has these values. Two equal
   points are POLY_EDIVZERO for that. */
int poly_zp_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     uint64_t n);
int poly_zp_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        uint64_t n);

/* The same with values found by POLY_ALG_SCHOOLBOOK (Horner's rule) or POLY_ALG_SUBPRODUCT_TREE. */
int poly_zp_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, uint64_t n, int algorithm);
int poly_zp_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              uint64_t n, int algorithm);

/* A divisor b with its inverse and their transforms. Threads may share it. Freeing NULL does
 * nothing. */
typedef struct poly_zp_divisor poly_zp_divisor;
int poly_zp_divisor_new(poly_zp_divisor** divisor, const uint64_t* b, int64_t nb, uint64_t n);
void poly_zp_divisor_free(poly_zp_divisor* divisor);

/* Division by it, and a, a b and a^e modulo it, for operands of any length. A result other than q
   has room for the divisor's degree. e is elimbs words, least significant first. */
int poly_zp_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zp_divisor* divisor);
int poly_zp_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zp_divisor* divisor);
int poly_zp_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zp_divisor* divisor);
int poly_zp_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zp_divisor* divisor);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
