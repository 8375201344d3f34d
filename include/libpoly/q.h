/* Polynomials over the rationals. Part of <libpoly.h>.
 *
 * A polynomial is an array of numerators over one positive denominator. The caller initialises all
 * these mpz_t, those of outputs too. Inputs need not be in lowest terms, and results always are.
 * The room of an output counts its numerators; its denominator is one more integer, apart from
 * them. Bringing a result to lowest terms adds up to N gcds of integers to a cost.
 *
 * Statuses: POLY_EDIVZERO if a denominator is 0, and POLY_EINVAL if one is negative; POLY_ELIMIT if
 * GMP could not hold a result.
 */
#ifndef POLY_Q_H
#define POLY_Q_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The polynomial whose coefficients are the na rationals a, over their least common denominator.
   Room: na coefficients. Statuses: the usual. Cost: O(na) gcds and products of integers. */
int poly_q_from_mpq(mpz_ptr c, mpz_ptr cden, mpq_srcptr a, int64_t na);

/* The coefficients of a, each as a rational in lowest terms.
   Room: na initialised mpq_t. Statuses: the usual. Cost: na gcds of integers. */
int poly_q_to_mpq(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* The sum a + b, and the difference a - b.
   Room: max(na, nb) coefficients, which are all written.
   Statuses: the usual.
   Cost: O(N) products of integers. */
int poly_q_add(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);
int poly_q_sub(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);

/* The product of a by the rational s.
   Room: na coefficients. Statuses: the usual. Cost: na products of integers. */
int poly_q_scale(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr s);

/* As poly_z_mul, over the rationals. */
int poly_q_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden);
int poly_q_mul_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm);

/* As poly_z_mul, over the rationals and with a for both operands.
   Room: 2 na - 1 coefficients, which are all written; or none if na is 0. */
int poly_q_sqr(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);
int poly_q_sqr_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     int algorithm);

/* As poly_z_mul, over the rationals, but it gives only the coefficients of the degrees under nc.
   Room: nc coefficients. Those past the product's end become 0. */
int poly_q_mullow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden);
int poly_q_mullow_using(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm);

/* As poly_zn_mulmid, over the rationals. */
int poly_q_mulmid(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden, int64_t first);

/* As poly_z_mul_nd, over the rationals. */
int poly_q_mul_nd(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, const int64_t* adims, mpz_srcptr aden,
                  mpz_srcptr b, const int64_t* bdims, mpz_srcptr bden, int64_t nvars);

/* As poly_z_pow, over the rationals. */
int poly_q_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, int64_t e);

/* The gcd of the numerators, over the denominator. It is not negative.
   Room: one rational. Statuses: the usual. Cost: at most na gcds of integers. */
int poly_q_content(mpq_ptr content, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* As poly_z_primitive_part, of the numerators. The denominator cden becomes 1. */
int poly_q_primitive_part(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* As poly_z_derivative, over the rationals. */
int poly_q_derivative(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* The value y = a(x).
   Room: one rational. Statuses: the usual. Cost: about N B, where B counts the bits of x too. */
int poly_q_evaluate(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x);

/* The values y[i] = a(x[i]) at `count` points.
   Room: count rationals. Statuses: the usual. Cost: that of poly_q_evaluate for each point. */
int poly_q_evaluate_many(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x,
                         int64_t count);

/* As poly_z_interpolate, over the rationals.
   Statuses: POLY_EDIVZERO if two points are equal. */
int poly_q_interpolate(mpz_ptr a, mpz_ptr aden, mpq_srcptr x, mpq_srcptr y, int64_t count);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
