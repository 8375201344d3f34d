/* Division and gcd over the integers and the rationals. Part of <libpoly.h>.
 *
 * Polynomials are as in <libpoly/z.h> and <libpoly/q.h>. A call that fails has written nothing. No
 * answer rests on chance: what a modular method finds is certified. A cost is that of the modular
 * method, with a B that counts the bits of the results too.
 *
 * Statuses: POLY_EDIVZERO if a denominator is 0, and POLY_EINVAL if one is negative; POLY_ELIMIT if
 * GMP could not hold a result.
 */
#ifndef POLY_Z_GCD_H
#define POLY_Z_GCD_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Over the integers ---- */

/* The quotient q = a / b, where b divides a.
   Room: na coefficients.
   Statuses: POLY_EDIVZERO if b is 0; POLY_EINEXACT if b does not divide a over the integers.
   Cost: about N B.
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_CRT. */
int poly_z_divexact(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_divexact_using(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb, int algorithm);

/* Whether a is a multiple of b over the integers, as 1 or 0. Only 0 is a multiple of 0.
   Room: one int.
   Statuses: the usual.
   Cost: at most that of poly_z_divexact.
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_CRT. */
int poly_z_divisible(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_divisible_using(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm);

/* Pseudo-division: l^nq a = q b + r, where l is the leading coefficient of b, and r has a lower
   degree than b.
   Room: na coefficients for q, and nb for r.
   Statuses: POLY_EDIVZERO if b is 0.
   Cost: about N B. The results may have nq times the bits of b. */
int poly_z_pseudo_divrem(mpz_ptr q, int64_t* nq, mpz_ptr r, int64_t* nr, mpz_srcptr a, int64_t na,
                         mpz_srcptr b, int64_t nb);

/* The first nc coefficients of the power series 1/a.
   Room: nc coefficients.
   Statuses: POLY_EDIVZERO if the constant term of a is 0, and POLY_ENOTUNIT if it is any other but
   1 and -1.
   Cost: about nc B. As a rule, B grows in proportion to nc. */
int poly_z_series_inv(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na);

/* The greatest common divisor of a and b. It includes the gcd of their contents, and has a positive
   leading coefficient; or is 0 if both are 0.
   Room: max(na, nb) coefficients.
   Statuses: the usual.
   Cost: about N B, as a rule.
   Algorithms: POLY_ALG_EUCLID (subresultants) and POLY_ALG_CRT. */
int poly_z_gcd(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_gcd_using(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                     int algorithm);

/* As poly_z_gcd, and it also gives u = a / g and v = b / g. If g is 0, so are they.
   Room: max(na, nb) coefficients for g, na for u, and nb for v. */
int poly_z_gcd_cofactors(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v, int64_t* nv,
                         mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_gcd_cofactors_using(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v,
                               int64_t* nv, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                               int algorithm);

/* The resultant of a and b, whose leading zeros do not count towards their degrees. It is 0 if
   either is 0, and 1 for two other constants.
   Room: one integer.
   Statuses: the usual.
   Cost: about N B. The result has some 2 N times the bits of a coefficient.
   Algorithms: POLY_ALG_EUCLID (subresultants) and POLY_ALG_CRT. */
int poly_z_resultant(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb);
int poly_z_resultant_using(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm);

/* The resultant r of a and b, and the s and t with s a + t b = r whose degrees are under those of b
   and a. If r is 0, so are they. Two constants that are not 0 have no such identity, and for them r
   is their gcd, with constant cofactors.
   Room: one integer for r, nb coefficients for s, and na for t.
   Statuses: the usual.
   Cost: about N B. The results have some 2 N times the bits of a coefficient. */
int poly_z_xgcd(mpz_ptr r, mpz_ptr s, int64_t* ns, mpz_ptr t, int64_t* nt, mpz_srcptr a, int64_t na,
                mpz_srcptr b, int64_t nb);

/* The discriminant of a, whose leading zeros do not count towards its degree. It is 0 for a
   constant.
   Room: one number. Statuses: the usual. Cost: that of poly_z_resultant. */
int poly_z_discriminant(mpz_ptr r, mpz_srcptr a, int64_t na);

/* The square-free decomposition a = content f[0]^m[0] ... f[count - 1]^m[count - 1], with rising
   multiplicities m. The factors are square-free, coprime, primitive and not constant, and their
   leading coefficients are positive. They come one after another in `factors`, and f[i] has
   lengths[i] coefficients. The zero polynomial has the content 0 and no factor.
   Room: 2 (na - 1) coefficients for factors, and na - 1 numbers each for lengths and
   multiplicities.
   Statuses: the usual.
   Cost: a gcd for each multiplicity up to the highest. */
int poly_z_squarefree(mpz_ptr content, mpz_ptr factors, int64_t* lengths, int64_t* multiplicities,
                      int64_t* count, mpz_srcptr a, int64_t na);

/* ---- Over the rationals ---- */

/* The quotient and remainder: a = q b + r, where r has a lower degree than b.
   Room: na coefficients for q, and nb for r.
   Statuses: POLY_EDIVZERO if b is 0.
   Cost: about N B. The results may have nq times the bits of b. */
int poly_q_divrem(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_ptr r, int64_t* nr, mpz_ptr rden,
                  mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                  mpz_srcptr bden);

/* The quotient q = a / b, where b divides a.
   Room: na coefficients.
   Statuses: POLY_EDIVZERO if b is 0; POLY_EINEXACT if b does not divide a.
   Cost: about N B. */
int poly_q_divexact(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                    mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* Whether a is a multiple of b, as 1 or 0. Only 0 is a multiple of 0.
   Room: one int. Statuses: the usual. Cost: at most that of poly_q_divexact. */
int poly_q_divisible(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
                     int64_t nb, mpz_srcptr bden);

/* The first nc coefficients of the power series 1/a.
   Room: nc coefficients.
   Statuses: POLY_EDIVZERO if the constant term of a is 0.
   Cost: about nc B. As a rule, B grows in proportion to nc. */
int poly_q_series_inv(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden);

/* The monic greatest common divisor of a and b; or 0 if both are 0.
   Room: max(na, nb) coefficients. Statuses: the usual. Cost: about N B, as a rule. */
int poly_q_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
               mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* As poly_q_gcd, and it also gives the s and t of least degree with s a + t b = g. If b divides a,
   then s is 0.
   Room: max(na, nb) coefficients for g, max(nb, 1) for s, and max(na, 1) for t.
   Cost: about N B. The cofactors have some 2 N times the bits of a coefficient. */
int poly_q_xgcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr s, int64_t* ns, mpz_ptr sden,
                mpz_ptr t, int64_t* nt, mpz_ptr tden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* As poly_q_gcd, and it also gives u = a / g and v = b / g. If g is 0, so are they.
   Room: max(na, nb) coefficients for g, na for u, and nb for v. */
int poly_q_gcd_cofactors(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr u, int64_t* nu, mpz_ptr uden,
                         mpz_ptr v, int64_t* nv, mpz_ptr vden, mpz_srcptr a, int64_t na,
                         mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* The inverse of a modulo b.
   Room: nb coefficients.
   Statuses: POLY_EDIVZERO if b is 0, or is no constant and divides a; POLY_ENOTUNIT if they have
   any other common factor.
   Cost: that of poly_q_xgcd. */
int poly_q_invmod(mpz_ptr c, int64_t* nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden);

/* The resultant of a and b, whose leading zeros do not count towards their degrees. It is 0 if
   either is 0, and 1 for two other constants.
   Room: one rational. Statuses: the usual. Cost: that of poly_z_resultant. */
int poly_q_resultant(mpq_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                     mpz_srcptr bden);

/* As poly_z_discriminant, over the rationals. */
int poly_q_discriminant(mpq_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* As poly_z_squarefree, with a rational content. The factors have integer coefficients. */
int poly_q_squarefree(mpq_ptr content, mpz_ptr factors, int64_t* lengths, int64_t* multiplicities,
                      int64_t* count, mpz_srcptr a, int64_t na, mpz_srcptr aden);

/* Rational reconstruction. c[i] is the fraction that is congruent to a[i] modulo m >= 2, with a
   numerator of size up to num_bound and a denominator up to den_bound. With NULL for both bounds,
   they are equal, and as large as they may be.
   Room: len initialised mpq_t.
   Statuses: POLY_EINEXACT if there is no such fraction; POLY_EINVAL unless num_bound >= 0,
   den_bound >= 1 and 2 num_bound den_bound < m.
   Cost: at most one extended gcd of the size of m for each. */
int poly_q_reconstruct(mpq_ptr c, mpz_srcptr a, int64_t len, mpz_srcptr num_bound,
                       mpz_srcptr den_bound, mpz_srcptr m);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
