/* Arithmetic modulo a triangular set over Z/pZ, for a word prime p. Part of <libpoly.h>.
 *
 * A set is T_1(x_1), T_2(x_1, x_2) and so on, where T_i has the degree d_i in x_i. An element of
 * the quotient is an array with the dims d_1, d_2, ..., laid out as in <libpoly/zp_nd.h>, so it
 * takes D = d_1 d_2 ... words. poly_zp_vec_add, poly_zp_vec_sub and poly_zp_vec_scale add, subtract
 * and scale elements. A polynomial over the quotient is its coefficients one after another, and its
 * length and its room count those elements. A call that fails has written nothing.
 *
 * Statuses: POLY_ERANGE if a word is not under p.
 */
#ifndef POLY_TS_H
#define POLY_TS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_ts poly_ts;

/* ---- Sets ---- */

/* Makes a set, with the inverses and transforms that speed up its products. `polys` holds T_1, ...,
   T_nvars one after another. T_i is monic in x_i, and has the dims d_1, ..., d_(i-1), d_i + 1,
   where d_i is degrees[i - 1].
   Room: one handle, for poly_ts_free.
   Statuses: POLY_EINVAL if p is not a prime, a degree is under 1, or a polynomial is not monic;
   POLY_ELIMIT for over 256 variables.
   Cost: that of many products in the quotient, so keep the set. */
int poly_ts_new(poly_ts** ts, const uint64_t* polys, const int64_t* degrees, int64_t nvars,
                uint64_t p);

/* Makes a set from a zero-dimensional regular chain, which need not be monic or reduced. `polys`
   holds T_1, ..., T_nvars one after another, and `dims` holds the one dimension of T_1, then the
   two of T_2, and so on.
   Room: one handle, for poly_ts_free.
   Statuses: POLY_EINVAL if p is not a prime, or a polynomial lacks its variable; POLY_ENOTUNIT if a
   leading coefficient is no unit modulo the polynomials before it; POLY_ELIMIT for over 256
   variables.
   Cost: that of poly_ts_new, with an inverse and normal forms for each polynomial. */
int poly_ts_new_from_chain(poly_ts** ts, const uint64_t* polys, const int64_t* dims, int64_t nvars,
                           uint64_t p);

/* Frees a set. NULL is allowed.
   Room: none. Statuses: none. Cost: O(nvars). */
void poly_ts_free(poly_ts* ts);

/* The number of variables, the size D of an element, and the degrees. Any of the three may be NULL.
   Room: nvars numbers for the degrees. Statuses: the usual. Cost: O(nvars). */
int poly_ts_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_ts* ts);

/* The monic, reduced polynomials of the set, as poly_ts_new takes them.
   Room: the sum over i of d_1 ... d_(i-1) (d_i + 1) words. Statuses: the usual. Cost: a copy. */
int poly_ts_polys(uint64_t* polys, const poly_ts* ts);

/* ---- Elements ---- */

/* The element that a polynomial in the set's variables reduces to. It may have any dims.
   Room: one element.
   Statuses: the usual.
   Cost: a division by T_i for each coefficient in the higher variables. */
int poly_ts_normal_form(uint64_t* r, const uint64_t* a, const int64_t* adims, const poly_ts* ts);

/* The product of the elements a and b.
   Room: one element.
   Statuses: POLY_EINVAL if the algorithm needs univariate polynomials and the set has others;
   POLY_ENOROOT if it does not meet the algorithm's other need.
   Cost: O(c^nvars D log D), for a small constant c.
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_NEWTON, by which every level then divides. A set of
   univariate polynomials also takes POLY_ALG_EVALUATION, if each splits into distinct roots, and
   POLY_ALG_DEFORMATION, if no degree is over p. */
int poly_ts_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts);
int poly_ts_mul_using(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts,
                      int algorithm);

/* The power a^e. The exponent is elimbs words, least significant first.
   Room: one element. Statuses: the usual. Cost: O(log e) products of elements. */
int poly_ts_pow(uint64_t* c, const uint64_t* a, const uint64_t* e, int64_t elimbs,
                const poly_ts* ts);

/* The inverse of a. Every unit is inverted, even if the quotient is no field.
   Room: one element.
   Statuses: POLY_EDIVZERO if a is 0; POLY_ENOTUNIT if it is a zero divisor.
   Cost: an extended gcd with the last polynomial, over the set below it. */
int poly_ts_inv(uint64_t* c, const uint64_t* a, const poly_ts* ts);

/* ---- Polynomials over the quotient ---- */

/* The product a b.
   Room: na + nb - 1 elements, which are all written; or none if na or nb is 0.
   Statuses: the usual.
   Cost: about N products of elements. */
int poly_ts_poly_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                     const poly_ts* ts);

/* As poly_zp_divrem, with elements for coefficients. */
int poly_ts_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts);
int poly_ts_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts,
                         int algorithm);

/* The monic greatest common divisor of a and b; or 0 if both are 0.
   Room: max(na, nb) elements.
   Statuses: POLY_ENOTUNIT if the leading coefficient of a remainder is a zero divisor.
   poly_ts_gcd_split goes on from there.
   Cost: O(M(N) log N), and up to N inverses of elements.
   Algorithms: POLY_ALG_EUCLID and POLY_ALG_HALF_GCD. */
int poly_ts_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const poly_ts* ts);
int poly_ts_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts, int algorithm);

/* As poly_ts_gcd, and it also gives the s and t of least degree with s a + t b = g. If b divides a,
   then s is 0.
   Room: max(na, nb) elements for g, max(nb, 1) for s, and max(na, 1) for t. */
int poly_ts_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts);
int poly_ts_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const poly_ts* ts, int algorithm);

/* ---- Dynamic evaluation ---- */

typedef struct poly_ts_branches poly_ts_branches;

/* The inverse of an element, and the monic gcd of two polynomials, on each branch of the set. Where
   these meet a zero divisor, they factor a polynomial of the set and go on with both parts. The
   sizes of the branches add up to that of the set, and their zeros together are its zeros. Branches
   are coprime if the set has no multiple zero. An inverse has the length 1, or the length 0 on a
   branch where a is 0.
   Room: one handle, for poly_ts_branches_free.
   Statuses: the usual.
   Cost: that of poly_ts_inv or poly_ts_gcd, on the set and on each part that is split off. */
int poly_ts_inv_split(poly_ts_branches** branches, const uint64_t* a, const poly_ts* ts);
int poly_ts_gcd_split(poly_ts_branches** branches, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts);

/* The number of branches.
   Room: one number. Statuses: the usual. Cost: constant. */
int poly_ts_branches_count(int64_t* count, const poly_ts_branches* branches);

/* The set of branch number `index`, which counts from 0, and the answer on it. The set belongs to
   the branches, and lasts as long as they do. Any of the three outputs may be NULL.
   Room: `length` elements of the branch's set for the answer. A first call can ask for both.
   Statuses: POLY_EINVAL if there is no such branch.
   Cost: a copy. */
int poly_ts_branches_get(const poly_ts** ts, uint64_t* answer, int64_t* length,
                         const poly_ts_branches* branches, int64_t index);

/* Frees the branches and their sets. NULL is allowed.
   Room: none. Statuses: none. Cost: linear. */
void poly_ts_branches_free(poly_ts_branches* branches);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
