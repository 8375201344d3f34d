/* Division, gcd and interpolation modulo a word. Part of <libpoly.h>.
 *
 * Coefficients are words in [0, n). The modulus may be composite: a call works whenever the
 * inverses that it needs exist. A call that fails has written nothing.
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus; POLY_ENOTUNIT if a zero divisor
 * has to be inverted, and then poly_zp_last_factor gives a factor of n.
 */
#ifndef POLY_ZP_GCD_H
#define POLY_ZP_GCD_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The factor of the modulus that this thread's last POLY_ENOTUNIT came upon. It is over 1, and
   under the modulus.
   Room: one word.
   Statuses: POLY_EINVAL if no factor was found; POLY_ERANGE if it does not fit the room.
   Cost: constant. */
int poly_zp_last_factor(uint64_t* factor);

/* ---- Division ---- */

/* The quotient and remainder: a = q b + r, where r has a lower degree than b.
   Room: na coefficients for q, and nb for r.
   Statuses: POLY_EDIVZERO if b is 0; POLY_ENOTUNIT if its leading coefficient has to be inverted
   and is no unit.
   Cost: O(M(N)).
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_NEWTON. */
int poly_zp_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, uint64_t n);
int poly_zp_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, uint64_t n, int algorithm);

/* The quotient q = a / b, where b divides a.
   Room: na coefficients.
   Statuses: POLY_EDIVZERO if b is 0; POLY_EINEXACT if b does not divide a; POLY_ENOTUNIT if a is
   not 0 and the leading coefficient of b is no unit.
   Cost: O(M(N)). */
int poly_zp_divexact(uint64_t* q, int64_t* nq, const uint64_t* a, int64_t na, const uint64_t* b,
                     int64_t nb, uint64_t n);

/* Whether a is a multiple of b, as 1 or 0. Only 0 is a multiple of 0.
   Room: one int.
   Statuses: POLY_ENOTUNIT if neither is 0 and the leading coefficient of b is no unit.
   Cost: O(M(N)). */
int poly_zp_divisible(int* divisible, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n);

/* The first nc coefficients of the power series 1/a, and of a/b.
   Room: nc coefficients.
   Statuses: POLY_EDIVZERO if the divisor's constant term is 0, and POLY_ENOTUNIT if it is another
   that is no unit.
   Cost: O(M(nc)).
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_NEWTON. */
int poly_zp_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, uint64_t n);
int poly_zp_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n,
                             int algorithm);
int poly_zp_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, uint64_t n, int algorithm);

/* ---- Gcd and resultant ---- */

/* The monic greatest common divisor of a and b; or 0 if both are 0.
   Room: max(na, nb) coefficients.
   Statuses: the usual.
   Cost: O(M(N) log N).
   Algorithms: POLY_ALG_EUCLID and POLY_ALG_HALF_GCD. */
int poly_zp_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, uint64_t n);
int poly_zp_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, uint64_t n, int algorithm);

/* As poly_zp_gcd, and it also gives the s and t of least degree with s a + t b = g. If b divides a,
   then s is 0.
   Room: max(na, nb) coefficients for g, max(nb, 1) for s, and max(na, 1) for t. */
int poly_zp_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n);
int poly_zp_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n,
                       int algorithm);

/* The monic gcd g of a and b, with u = a / g and v = b / g. If g is 0, so are they.
   Room: max(na, nb) coefficients for g, na for u, and nb for v.
   Statuses: the usual.
   Cost: O(M(N) log N). */
int poly_zp_gcd_cofactors(uint64_t* g, int64_t* ng, uint64_t* u, int64_t* nu, uint64_t* v,
                          int64_t* nv, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                          uint64_t n);

/* The inverse of a modulo b.
   Room: nb coefficients.
   Statuses: POLY_EDIVZERO if b is 0, or is no constant and divides a; POLY_ENOTUNIT if they have
   any other common factor.
   Cost: O(M(N) log N).
   Algorithms: POLY_ALG_EUCLID and POLY_ALG_HALF_GCD. */
int poly_zp_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n);
int poly_zp_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm);

/* The resultant of a and b, whose leading zeros do not count towards their degrees. It is 0 if
   either is 0, and 1 for two other constants. It exists modulo every n.
   Room: one coefficient.
   Statuses: the usual, but never POLY_ENOTUNIT.
   Cost: O(M(N) log N); or quadratic in N, if n has a square factor and Euclid's algorithm meets a
   zero divisor.
   Algorithms: POLY_ALG_EUCLID and POLY_ALG_HALF_GCD. */
int poly_zp_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n);
int poly_zp_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, uint64_t n, int algorithm);

/* The discriminant of a, whose leading zeros do not count towards its degree. It is 0 for a
   constant. It exists modulo every n, also where the derivative loses more than one degree.
   Room: one coefficient.
   Statuses: the usual, but never POLY_ENOTUNIT.
   Cost: that of poly_zp_resultant; or quadratic in N, if the leading coefficient is no unit. */
int poly_zp_discriminant(uint64_t* r, const uint64_t* a, int64_t na, uint64_t n);

/* The square-free decomposition a = lead f[0]^m[0] ... f[count - 1]^m[count - 1] modulo a prime,
   with rising multiplicities m. The factors are square-free, coprime, monic and not constant. They
   come one after another in `factors`, and f[i] has lengths[i] coefficients. The zero polynomial
   has the lead 0 and no factor.
   Room: one coefficient for lead, 2 (na - 1) for factors, and na - 1 numbers each for lengths and
   multiplicities.
   Statuses: POLY_EINVAL if the modulus is not a prime.
   Cost: O(M(N) log N), and more gcds if a multiplicity reaches the modulus. */
int poly_zp_squarefree(uint64_t* lead, uint64_t* factors, int64_t* lengths, int64_t* multiplicities,
                       int64_t* count, const uint64_t* a, int64_t na, uint64_t p);

/* ---- Many points ---- */

/* The values y[i] = a(x[i]) at `count` points.
   Room: count coefficients.
   Statuses: the usual.
   Cost: O(M(N) log N), and O(na) for one point.
   Algorithms: POLY_ALG_SCHOOLBOOK, which is Horner's rule, and POLY_ALG_SUBPRODUCT_TREE. */
int poly_zp_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     uint64_t n);
int poly_zp_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, uint64_t n, int algorithm);

/* The polynomial a of degree under `count` with a(x[i]) = y[i].
   Room: count coefficients, which are all written.
   Statuses: POLY_EDIVZERO if two points are equal; POLY_ENOTUNIT if they differ by a zero divisor.
   Cost: O(M(N) log N).
   Algorithms: POLY_ALG_SCHOOLBOOK and POLY_ALG_SUBPRODUCT_TREE, for the evaluation that is a part
   of it. */
int poly_zp_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        uint64_t n);
int poly_zp_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              uint64_t n, int algorithm);

/* ---- Modulo a fixed divisor ---- */

typedef struct poly_zp_divisor poly_zp_divisor;

/* Makes a divisor, which keeps b with its inverse and their transforms.
   Room: one handle.
   Statuses: POLY_EDIVZERO if b is 0; POLY_ENOTUNIT if its leading coefficient is no unit.
   Cost: O(M(nb)). */
int poly_zp_divisor_new(poly_zp_divisor** divisor, const uint64_t* b, int64_t nb, uint64_t n);

/* Frees a divisor. NULL is allowed.
   Room: none. Statuses: none. Cost: constant. */
void poly_zp_divisor_free(poly_zp_divisor* divisor);

/* The quotient q and the remainder r of a by the divisor, or r alone. a may have any length.
   Room: na coefficients for q, and the divisor's degree for r.
   Statuses: the usual.
   Cost: O(M(N)). */
int poly_zp_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zp_divisor* divisor);
int poly_zp_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zp_divisor* divisor);

/* The product a b modulo the divisor, for operands of any length.
   Room: as many coefficients as the divisor's degree. Statuses: the usual. Cost: O(M(N)). */
int poly_zp_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zp_divisor* divisor);

/* The power a^e modulo the divisor. The exponent is elimbs words, least significant first.
   Room: as many coefficients as the divisor's degree. Statuses: the usual. Cost: O(M(N) log e). */
int poly_zp_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zp_divisor* divisor);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
