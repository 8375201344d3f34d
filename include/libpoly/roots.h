/* Real roots of polynomials and of regular chains. Part of <libpoly.h>.
 *
 * Every answer is proved. A root is lo if lo == hi, and else the only one in the open interval,
 * whose ends are not roots. `width` is NULL, or a positive bound on hi - lo. The zero polynomial is
 * POLY_EINVAL. A call that fails has written nothing.
 */
#ifndef POLY_ROOTS_H
#define POLY_ROOTS_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The distinct real roots, ascending, with hi[i] <= lo[i + 1]. Each array has room for na - 1.
   multiplicity may be NULL. */
int poly_z_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpq_srcptr width);
int poly_q_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpz_srcptr aden, mpq_srcptr width);

/* Those in the closed interval [from, to], which holds their intervals too. Either end may be NULL
   for no bound. Over the rationals, pass the numerators. */
int poly_z_real_roots_between(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count,
                              mpz_srcptr a, int64_t na, mpq_srcptr from, mpq_srcptr to,
                              mpq_srcptr width);
int poly_z_count_real_roots(int64_t* count, mpz_srcptr a, int64_t na, mpq_srcptr from,
                            mpq_srcptr to);

/* Narrows [lo, hi] round a root, with quadratic convergence. The interval is one that the functions
   above give; one over which a's square-free part does not change sign is POLY_EINVAL. */
int poly_z_refine_root(mpq_ptr lo, mpq_ptr hi, mpz_srcptr a, int64_t na, mpq_srcptr width);

/* ---- Level 3 ---- */

typedef struct poly_boxes poly_boxes;

/* A box for each real solution of a zero-dimensional regular chain in up to 100 variables, laid out
   as for poly_ts_new_from_chain. They are in order of the first variable, then the second, and so
   on. A polynomial that lacks its variable is POLY_EINVAL, and one whose leading coefficient is a
   zero divisor POLY_ENOTUNIT. In a very large chain, that is seen only at the real solutions. */
int poly_q_real_solutions(poly_boxes** boxes, mpq_srcptr polys, const int64_t* dims, int64_t nvars,
                          mpq_srcptr width);

int poly_boxes_count(int64_t* count, const poly_boxes* boxes);

/* Fills nvars intervals. */
int poly_boxes_get(mpq_ptr lo, mpq_ptr hi, const poly_boxes* boxes, int64_t index);
void poly_boxes_free(poly_boxes* boxes);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
