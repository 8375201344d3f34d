/* Division, gcd and interpolation modulo any n. Part of <libpoly.h>.
 *
 * Each function is its namesake in <libpoly/zp_gcd.h>, on the coefficients of <libpoly/zn.h>.
 */
#ifndef POLY_ZN_GCD_H
#define POLY_ZN_GCD_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

int poly_zn_last_factor(uint64_t* factor, int64_t limbs);

int poly_zn_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs);
int poly_zn_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                 int64_t limbs);
int poly_zn_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs);
int poly_zn_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs);
int poly_zn_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     const uint64_t* n, int64_t limbs);
int poly_zn_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        const uint64_t* n, int64_t limbs);

int poly_zn_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                         int64_t limbs, int algorithm);
int poly_zn_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs,
                             int algorithm);
int poly_zn_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, const uint64_t* n, int64_t limbs, int algorithm);
int poly_zn_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              const uint64_t* n, int64_t limbs, int algorithm);

typedef struct poly_zn_divisor poly_zn_divisor;
int poly_zn_divisor_new(poly_zn_divisor** divisor, const uint64_t* b, int64_t nb, const uint64_t* n,
                        int64_t limbs);
void poly_zn_divisor_free(poly_zn_divisor* divisor);

int poly_zn_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zn_divisor* divisor);
int poly_zn_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zn_divisor* divisor);
int poly_zn_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zn_divisor* divisor);
int poly_zn_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zn_divisor* divisor);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
