/* Real roots of polynomials and of regular chains. Part of <libpoly.h>.
 *
 * Every answer is proved. A root comes as an interval with the rational ends lo and hi. If lo ==
 * hi, that number is the root. Otherwise the root is the only one strictly between them, and the
 * ends are not roots. `width` is an upper bound on hi - lo, or NULL for none. The caller
 * initialises every mpq_t. A call that fails has written nothing.
 *
 * Statuses: POLY_EINVAL if a is the zero polynomial, or if width is not positive; POLY_EDIVZERO if
 * a denominator is 0.
 */
#ifndef POLY_ROOTS_H
#define POLY_ROOTS_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Level 2 ---- */

/* The distinct real roots of a and their multiplicities, in ascending order, with hi[i] <= lo[i +
   1]. `multiplicity` may be NULL.
   Room: na - 1 entries in each array, of which `count` are written.
   Statuses: the usual.
   Cost: Descartes' method takes a Taylor shift for each interval that it tries. Their number grows
   with that of the real roots, and with how closely roots cluster. A low degree mostly takes
   doubles alone, and few terms cost little at any degree. */
int poly_z_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpq_srcptr width);
int poly_q_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpz_srcptr aden, mpq_srcptr width);

/* As poly_z_real_roots, for the roots in the closed interval [from, to], which then holds their
   intervals too. Either end may be NULL for no bound. Over the rationals, pass the numerators.
   Statuses: POLY_EINVAL if from > to. */
int poly_z_real_roots_between(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count,
                              mpz_srcptr a, int64_t na, mpq_srcptr from, mpq_srcptr to,
                              mpq_srcptr width);

/* The number of distinct real roots of a in the closed interval [from, to]. Either end may be NULL
   for no bound.
   Room: one number. Statuses: POLY_EINVAL if from > to. Cost: that of poly_z_real_roots_between. */
int poly_z_count_real_roots(int64_t* count, mpz_srcptr a, int64_t na, mpq_srcptr from,
                            mpq_srcptr to);

/* Narrows [lo, hi] round a root of a, in place, until hi - lo <= width. The interval is one that
   poly_z_real_roots gives.
   Room: the two rationals.
   Statuses: POLY_EINVAL if width is NULL, or if the square-free part of a does not change its sign
   over the interval.
   Cost: convergence is quadratic, so in the end about two values of a at the full precision. */
int poly_z_refine_root(mpq_ptr lo, mpq_ptr hi, mpz_srcptr a, int64_t na, mpq_srcptr width);

/* ---- Level 3 ---- */

typedef struct poly_boxes poly_boxes;

/* A box for each real solution of a zero-dimensional regular chain, in order of the first variable,
   then of the second, and so on. `polys` holds the polynomials one after another, the ith in the
   first i variables. `dims` holds the one dimension of the first, then the two of the second, and
   so on.
   Room: one handle, for poly_boxes_free.
   Statuses: POLY_EINVAL if a polynomial lacks its variable; POLY_ELIMIT for over 100 variables;
   POLY_ENOTUNIT if a leading coefficient is a zero divisor, which in a very large chain is seen
   only at the real solutions.
   Cost: one isolation of real roots for each real solution of each lower part of the chain, after
   the test that it is regular. */
int poly_q_real_solutions(poly_boxes** boxes, mpq_srcptr polys, const int64_t* dims, int64_t nvars,
                          mpq_srcptr width);

/* The number of boxes.
   Room: one number. Statuses: the usual. Cost: constant. */
int poly_boxes_count(int64_t* count, const poly_boxes* boxes);

/* The interval of each variable in box number `index`, which counts from 0.
   Room: nvars rationals in each array.
   Statuses: POLY_EINVAL if there is no such box.
   Cost: a copy. */
int poly_boxes_get(mpq_ptr lo, mpq_ptr hi, const poly_boxes* boxes, int64_t index);

/* Frees the boxes. NULL is allowed.
   Room: none. Statuses: none. Cost: linear. */
void poly_boxes_free(poly_boxes* boxes);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
