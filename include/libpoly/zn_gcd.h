/* Division, gcd and interpolation modulo a number of any size. Part of <libpoly.h>.
 *
 * The modulus and each coefficient are `limbs` words, as in <libpoly/zn.h>. The modulus may be
 * composite: a call works whenever the inverses that it needs exist. A call that fails has written
 * nothing.
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus; POLY_ENOTUNIT if a zero divisor
 * has to be inverted, and then poly_zn_last_factor gives a factor of n.
 */
#ifndef POLY_ZN_GCD_H
#define POLY_ZN_GCD_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* As poly_zp_last_factor, for a factor of any size.
   Room: limbs words. */
int poly_zn_last_factor(uint64_t* factor, int64_t limbs);

/* ---- Division ---- */

/* As poly_zp_divrem. */
int poly_zn_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                         int64_t limbs, int algorithm);

/* As poly_zp_divexact. */
int poly_zn_divexact(uint64_t* q, int64_t* nq, const uint64_t* a, int64_t na, const uint64_t* b,
                     int64_t nb, const uint64_t* n, int64_t limbs);

/* As poly_zp_divisible. */
int poly_zn_divisible(int* divisible, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs);

/* As poly_zp_series_inv and poly_zp_series_div. */
int poly_zn_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);
int poly_zn_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs,
                             int algorithm);

/* ---- Gcd and resultant ---- */

/* As poly_zp_gcd. */
int poly_zn_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);

/* The monic gcd g of a and b, and the s and t of least degree with s a + t b = g. If b divides a,
   then s is 0.
   Room: max(na, nb) coefficients for g, max(nb, 1) for s, and max(na, 1) for t.
   Statuses: the usual.
   Cost: O(M(N) log N).
   Algorithms: POLY_ALG_EUCLID and POLY_ALG_HALF_GCD. */
int poly_zn_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                 int64_t limbs);
int poly_zn_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const uint64_t* n, int64_t limbs, int algorithm);

/* As poly_zp_gcd_cofactors. */
int poly_zn_gcd_cofactors(uint64_t* g, int64_t* ng, uint64_t* u, int64_t* nu, uint64_t* v,
                          int64_t* nv, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                          const uint64_t* n, int64_t limbs);

/* As poly_zp_invmod. */
int poly_zn_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);

/* As poly_zp_resultant. */
int poly_zn_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs);
int poly_zn_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);

/* As poly_zp_discriminant. */
int poly_zn_discriminant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs);

/* As poly_zp_squarefree. A modulus counts as a prime if it passes GMP's test for one. */
int poly_zn_squarefree(uint64_t* lead, uint64_t* factors, int64_t* lengths, int64_t* multiplicities,
                       int64_t* count, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);

/* ---- Many points ---- */

/* As poly_zp_evaluate. */
int poly_zn_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     const uint64_t* n, int64_t limbs);
int poly_zn_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, const uint64_t* n, int64_t limbs, int algorithm);

/* As poly_zp_interpolate. */
int poly_zn_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        const uint64_t* n, int64_t limbs);
int poly_zn_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              const uint64_t* n, int64_t limbs, int algorithm);

/* ---- Modulo a fixed divisor ---- */

typedef struct poly_zn_divisor poly_zn_divisor;

/* As poly_zp_divisor_new. */
int poly_zn_divisor_new(poly_zn_divisor** divisor, const uint64_t* b, int64_t nb, const uint64_t* n,
                        int64_t limbs);

/* As poly_zp_divisor_free. */
void poly_zn_divisor_free(poly_zn_divisor* divisor);

/* As poly_zp_divisor_divrem and poly_zp_divisor_rem. */
int poly_zn_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zn_divisor* divisor);
int poly_zn_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zn_divisor* divisor);

/* As poly_zp_divisor_mul. */
int poly_zn_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zn_divisor* divisor);

/* As poly_zp_divisor_pow. */
int poly_zn_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zn_divisor* divisor);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
