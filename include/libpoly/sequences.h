/* Sequences that satisfy a linear recurrence. Part of <libpoly.h>.
 *
 * Coefficients are as in <libpoly/zp.h>, <libpoly/zn.h>, <libpoly/z.h> and <libpoly/q.h>. A call
 * that fails has written nothing.
 *
 * Statuses: POLY_ERANGE if a residue is not under the modulus; POLY_EDIVZERO if a denominator is 0,
 * and POLY_EINVAL if one is negative; POLY_ELIMIT if GMP could not hold a result.
 */
#ifndef POLY_SEQUENCES_H
#define POLY_SEQUENCES_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The minimal polynomial of the sequence a[0], ..., a[na - 1], whose zeros at the end count: the
   monic c of least degree d with c[0] a[i] + ... + c[d] a[i + d] = 0 whenever i + d < na. So d is
   the linear complexity, and c is 1 for a sequence of zeros. The terms determine c only if
   2 d <= na. Otherwise it is the one that fits the sequence continued by zeros to 2 d terms.
   Room: na + 1 coefficients.
   Statuses: POLY_ENOTUNIT if n is composite and a zero divisor has to be inverted.
   Cost: O(M(N) log N). */
int poly_zp_sequence_minpoly(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, uint64_t n);
int poly_zn_sequence_minpoly(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                             const uint64_t* n, int64_t limbs);

/* As poly_zp_sequence_minpoly, over the rationals. The form over the integers gives the primitive
   multiple of that polynomial, with a positive leading coefficient.
   Statuses: the usual.
   Cost: about N B, where B counts the bits of the result too. */
int poly_z_sequence_minpoly(mpz_ptr c, int64_t* nc, mpz_srcptr a, int64_t na);
int poly_q_sequence_minpoly(mpz_ptr c, int64_t* nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                            mpz_srcptr aden);

/* The coefficient of x^e in the power series a/b. The index e is elimbs words, least significant
   first.
   Room: one coefficient.
   Statuses: POLY_EDIVZERO if the constant term of b is 0, and POLY_ENOTUNIT if it is another that
   is no unit.
   Cost: O(M(N) log e). Over the integers and the rationals, B grows in proportion to e as a rule.
 */
int poly_zp_series_div_coefficient(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b,
                                   int64_t nb, const uint64_t* e, int64_t elimbs, uint64_t n);
int poly_zn_series_div_coefficient(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b,
                                   int64_t nb, const uint64_t* e, int64_t elimbs, const uint64_t* n,
                                   int64_t limbs);
int poly_z_series_div_coefficient(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                                  const uint64_t* e, int64_t elimbs);
int poly_q_series_div_coefficient(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                                  mpz_srcptr b, int64_t nb, mpz_srcptr bden, const uint64_t* e,
                                  int64_t elimbs);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
