/* Polynomials over the integers. Part of <libpoly.h>.
 *
 * A polynomial is an array of mpz_t. The caller initialises every one, those of outputs too.
 *
 * Statuses: POLY_ELIMIT if GMP could not hold a result.
 */
#ifndef POLY_Z_H
#define POLY_Z_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The sum a + b, and the difference a - b.
   Room: max(na, nb) coefficients, which are all written. Statuses: the usual. Cost: O(N B). */
int poly_z_add(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_sub(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);

/* The product of a by the integer s.
   Room: na coefficients. Statuses: the usual. Cost: na products of integers. */
int poly_z_scale(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr s);

/* The product a b.
   Room: na + nb - 1 coefficients, which are all written; or none if na or nb is 0.
   Statuses: the usual.
   Cost: M(N).
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER (one product of GMP's),
   POLY_ALG_TOOM4, POLY_ALG_TOOM8, POLY_ALG_TWO_CONVOLUTIONS and POLY_ALG_CRT. */
int poly_z_mul(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_mul_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb, int algorithm);

/* As poly_z_mul, with a for both operands.
   Room: 2 na - 1 coefficients, which are all written; or none if na is 0. */
int poly_z_sqr(mpz_ptr c, mpz_srcptr a, int64_t na);
int poly_z_sqr_using(mpz_ptr c, mpz_srcptr a, int64_t na, int algorithm);

/* As poly_z_mul, but it gives only the coefficients of the degrees under nc.
   Room: nc coefficients. Those past the product's end become 0. */
int poly_z_mullow(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_mullow_using(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                        int algorithm);

/* As poly_zn_mulmid, over the integers. */
int poly_z_mulmid(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                  int64_t first);

/* The product a b of polynomials in nvars variables, which are laid out as in <libpoly/zp_nd.h>.
   Room: an array with the dims adims[i] + bdims[i] - 1; or none if an operand is empty.
   Statuses: the usual.
   Cost: M(N), where N is the size of that array. */
int poly_z_mul_nd(mpz_ptr c, mpz_srcptr a, const int64_t* adims, mpz_srcptr b, const int64_t* bdims,
                  int64_t nvars);

/* The product a b, without GMP's types. A coefficient of a is alimbs words of two's complement,
   least significant first, and likewise for b and c. An array of int64_t has 1 limb.
   Room: na + nb - 1 coefficients of climbs words; or none if na or nb is 0. It is always enough to
   take climbs = alimbs + blimbs + 1.
   Statuses: POLY_ERANGE if a coefficient of the product does not fit, and then nothing is written.
   Cost: M(N). */
int poly_z_mul_limbs(uint64_t* c, int64_t climbs, const uint64_t* a, int64_t na, int64_t alimbs,
                     const uint64_t* b, int64_t nb, int64_t blimbs);

/* The power a^e, where 0^0 is 1.
   Room: e (na - 1) + 1 coefficients, which are all written; or none if na is 0 and e is not.
   Statuses: POLY_EINVAL if e is negative.
   Cost: about that of a product as large as the result. */
int poly_z_pow(mpz_ptr c, mpz_srcptr a, int64_t na, int64_t e);

/* The gcd of the coefficients, which is not negative.
   Room: one integer. Statuses: the usual. Cost: at most na gcds of integers. */
int poly_z_content(mpz_ptr content, mpz_srcptr a, int64_t na);

/* The polynomial a over its content, with the sign that makes its leading coefficient positive.
   That of 0 is 0.
   Room: na coefficients. Statuses: the usual. Cost: at most na gcds and divisions of integers. */
int poly_z_primitive_part(mpz_ptr c, mpz_srcptr a, int64_t na);

/* The derivative of a.
   Room: na - 1 coefficients, or none if na is 0. Statuses: the usual. Cost: O(N B). */
int poly_z_derivative(mpz_ptr c, mpz_srcptr a, int64_t na);

/* The value y = a(x).
   Room: one integer. Statuses: the usual. Cost: about N B, where B counts the bits of x too. */
int poly_z_evaluate(mpz_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr x);

/* The values y[i] = a(x[i]) at `count` points.
   Room: count integers. Statuses: the usual. Cost: that of poly_z_evaluate for each point. */
int poly_z_evaluate_many(mpz_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr x, int64_t count);

/* The polynomial a of degree under `count` with a(x[i]) = y[i].
   Room: count coefficients, which are all written.
   Statuses: POLY_EDIVZERO if two points are equal; POLY_EINEXACT if a coefficient is no integer.
   Cost: about N B, where B counts the bits of the values and the result. */
int poly_z_interpolate(mpz_ptr a, mpz_srcptr x, mpz_srcptr y, int64_t count);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
