/* Level 3: arithmetic modulo a triangular set over Z/pZ, for a word prime p. Part of <libpoly.h>.
 *
 * An element of the quotient is an array with dims degrees[], as in <libpoly/zp_nd.h>. A polynomial
 * over the quotient is its coefficients one after another, and its length counts those. A set is
 * immutable, so threads may share it. A call that fails has written nothing.
 */
#ifndef POLY_TS_H
#define POLY_TS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_ts poly_ts;

/* polys holds T_1, ..., T_nvars one after another. T_i is monic in x_i, and has dims
   (degrees[0], ..., degrees[i - 2], degrees[i - 1] + 1). There may be up to 256 variables. */
int poly_ts_new(poly_ts** ts, const uint64_t* polys, const int64_t* degrees, int64_t nvars,
                uint64_t p);

/* The same from a zero-dimensional regular chain, which need not be monic or reduced. `dims` holds
   the one dimension of T_1, then the two of T_2, and so on. A leading coefficient that is no unit
   modulo the polynomials before it is POLY_ENOTUNIT. */
int poly_ts_new_from_chain(poly_ts** ts, const uint64_t* polys, const int64_t* dims, int64_t nvars,
                           uint64_t p);

/* Freeing NULL does nothing. */
void poly_ts_free(poly_ts* ts);

/* The number of variables, the words of an element, and the degrees. Any of the three may be NULL.
 */
int poly_ts_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_ts* ts);

/* The polynomials, as poly_ts_new takes them. */
int poly_ts_polys(uint64_t* polys, const poly_ts* ts);

/* ---- Elements. poly_zp_vec_add and its kin add, subtract and scale them. ---- */

/* Of a polynomial with any dims. */
int poly_ts_normal_form(uint64_t* r, const uint64_t* a, const int64_t* adims, const poly_ts* ts);

int poly_ts_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts);

/* The same with every level dividing by POLY_ALG_SCHOOLBOOK or POLY_ALG_NEWTON. A set of univariate
   polynomials also takes POLY_ALG_EVALUATION, if each splits into distinct roots, and
   POLY_ALG_DEFORMATION, if no degree is over p; if not, they are POLY_ENOROOT. */
int poly_ts_mul_using(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts,
                      int algorithm);

/* a^e, where e is elimbs words, least significant first. */
int poly_ts_pow(uint64_t* c, const uint64_t* a, const uint64_t* e, int64_t elimbs,
                const poly_ts* ts);

/* 0 is POLY_EDIVZERO, and a zero divisor POLY_ENOTUNIT. Every unit is inverted. */
int poly_ts_inv(uint64_t* c, const uint64_t* a, const poly_ts* ts);

/* ---- Polynomials over the quotient: as their namesakes modulo a word ---- */

int poly_ts_poly_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                     const poly_ts* ts);
int poly_ts_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts);
int poly_ts_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const poly_ts* ts);
int poly_ts_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts);
int poly_ts_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts,
                         int algorithm);
int poly_ts_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts, int algorithm);
int poly_ts_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const poly_ts* ts, int algorithm);

/* ---- Dynamic evaluation ----
   Where these meet a zero divisor, they factor a polynomial of the set and go on with both parts.
   The branches' sizes add up to the set's, and their zeros together are its zeros. Branches are
   coprime if the set has no multiple zero. */

typedef struct poly_ts_branches poly_ts_branches;

/* The answer on a branch is the inverse, of length 1; or has length 0, where a is 0. */
int poly_ts_inv_split(poly_ts_branches** branches, const uint64_t* a, const poly_ts* ts);
int poly_ts_gcd_split(poly_ts_branches** branches, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts);

int poly_ts_branches_count(int64_t* count, const poly_ts_branches* branches);

/* A branch's set, which lasts as long as the branches do, and its answer of `length` elements. Any
   of the three may be NULL. */
int poly_ts_branches_get(const poly_ts** ts, uint64_t* answer, int64_t* length,
                         const poly_ts_branches* branches, int64_t index);
void poly_ts_branches_free(poly_ts_branches* branches);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
