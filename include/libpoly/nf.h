/* Level 3: towers of algebraic extensions of the rationals. Part of <libpoly.h>.
 *
 * Arrays are laid out as in <libpoly/ts.h>. An element, or a polynomial over the tower, is
 * numerators over one denominator, as in <libpoly/q.h>. A tower need not be a field: a call then
 * gives the right answer, or POLY_ENOTUNIT. Threads may share a tower. A call that fails has
 * written nothing.
 */
#ifndef POLY_NF_H
#define POLY_NF_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_nf poly_nf;

/* As poly_ts_new, but a leading coefficient may be any unit of the tower below it. */
int poly_nf_new(poly_nf** nf, mpq_srcptr polys, const int64_t* degrees, int64_t nvars);
void poly_nf_free(poly_nf* nf);

/* As poly_ts_shape. */
int poly_nf_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_nf* nf);

/* Of a polynomial with any dims. */
int poly_nf_normal_form(mpz_ptr r, mpz_ptr rden, mpz_srcptr a, const int64_t* adims,
                        mpz_srcptr aden, const poly_nf* nf);

int poly_nf_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, mpz_srcptr b,
                mpz_srcptr bden, const poly_nf* nf);

/* 0 is POLY_EDIVZERO. */
int poly_nf_inv(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, const poly_nf* nf);

/* The product of polynomials over the tower. Fills na + nb - 1 elements, or none. */
int poly_nf_poly_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf);

/* Their monic gcd, certified by division. g has room for max(na, nb) elements. */
int poly_nf_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
