/* Sparse polynomials and truncated series in several variables. Part of <libpoly.h>.
 *
 * A poly_sparse is immutable. Each result is a new one, which the caller frees with
 * poly_sparse_free. Variables count from 0, and exponents may be negative. A truncation says which
 * terms of a product are kept, and one of NULL keeps them all. In a cost, ta and tb are the numbers
 * of terms of a and b. A call that fails has written nothing.
 *
 * In a Poisson series some variables are angles l, and a term has a factor cos(k.l) or sin(k.l).
 * Every function takes these too. The total degree leaves angles out, and a truncation that names
 * an angle counts the size of its multiplier in the result.
 *
 * Statuses: POLY_EINVAL if operands differ in their ring, number of variables or angles;
 * POLY_ELIMIT if an exponent is over 2^61 in size; POLY_ERANGE if a residue is not under the
 * modulus, or if a floating-point number, given or found, is not finite.
 */
#ifndef POLY_SPARSE_H
#define POLY_SPARSE_H

#include "base.h"
#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_sparse poly_sparse;
typedef struct poly_truncation poly_truncation;

/* Each says what a `void*` below points to: one of these, or an array of them. */
enum poly_ring {
  POLY_RING_ZN = 0,      /* `limbs` words, in [0, n) */
  POLY_RING_Z = 1,       /* an initialised mpz_t */
  POLY_RING_Q = 2,       /* an initialised mpq_t */
  POLY_RING_DOUBLE = 3,  /* a double */
  POLY_RING_COMPLEX = 4, /* two doubles, the real part first */
  POLY_RING_QUAD = 5     /* IEEE binary128: C's _Float128, Fortran's real128 */
};

/* ---- Polynomials ---- */

/* Makes a polynomial of `count` terms in any order, and adds up those that repeat. The nvars
   exponents of term i start at exponents[i nvars]. Only POLY_RING_ZN reads n and limbs.
   Room: one handle.
   Statuses: POLY_ELIMIT for over 1024 variables, or 2^31 terms or more.
   Cost: O(count log count). */
int poly_sparse_new(poly_sparse** a, const void* coefficients, const int64_t* exponents,
                    int64_t count, int64_t nvars, int ring, const uint64_t* n, int64_t limbs);

/* Makes polynomial number `index` of a text, in the variables `vars`, or in the text's own if that
   is NULL. For complex coefficients, I is the imaginary unit, and no variable.
   Room: one handle.
   Statuses: POLY_EINVAL if vars lacks a variable of the polynomial or has a name that was read as a
   product, or if the text has a modulus and the ring is not modulo a divisor of it; POLY_EINEXACT
   for a fraction over the integers; POLY_ENOTUNIT or
   POLY_EDIVZERO if a denominator has no inverse modulo n.
   Cost: that of sorting its terms. */
int poly_sparse_from_text(poly_sparse** a, const poly_text* text, int64_t index, const char* vars,
                          int ring, const uint64_t* n, int64_t limbs);

/* Frees a polynomial. NULL is allowed.
   Room: none. Statuses: none. Cost: at most O(ta). */
void poly_sparse_free(poly_sparse* a);

/* The numbers of terms and of variables, and the ring. Any of the three may be NULL.
   Room: one number each. Statuses: the usual. Cost: constant. */
int poly_sparse_shape(int64_t* count, int64_t* nvars, int* ring, const poly_sparse* a);

/* The terms that are not 0, in the order of a dense array: ascending by the last variable, then by
   the one before it, and so on. Either output may be NULL. An angle has its multiplier for an
   exponent, and the first that is not 0 is positive; a sine is sorted as if they were negated.
   Room: ta coefficients and ta nvars exponents, as poly_sparse_shape counts them.
   Statuses: the usual.
   Cost: linear. */
int poly_sparse_get(void* coefficients, int64_t* exponents, const poly_sparse* a);

/* A line of text that reads back the same. Without `vars`, the names are x, or x1, x2 and so on.
   Room: one pointer, for poly_string_free.
   Statuses: POLY_EINVAL unless vars has a name for each variable.
   Cost: about linear in the text. */
int poly_sparse_print(char** string, const poly_sparse* a, const char* vars);

/* The sum a + b, and the difference a - b.
   Room: one handle. Statuses: the usual. Cost: O(ta + tb). */
int poly_sparse_add(poly_sparse** c, const poly_sparse* a, const poly_sparse* b);
int poly_sparse_sub(poly_sparse** c, const poly_sparse* a, const poly_sparse* b);

/* The product of a by one number s of its ring.
   Room: one handle. Statuses: the usual. Cost: O(ta). */
int poly_sparse_scale(poly_sparse** c, const poly_sparse* a, const void* s);

/* The partial derivative of a in one variable.
   Room: one handle. Statuses: POLY_EINVAL if there is no such variable. Cost: O(ta). */
int poly_sparse_derivative(poly_sparse** c, const poly_sparse* a, int64_t variable);

/* The value y = a(x), where x has a number for each variable.
   Room: one number of the ring.
   Statuses: POLY_EDIVZERO if a variable with a negative exponent is 0, and POLY_ENOTUNIT if it is
   another number that is no unit; POLY_EINVAL in an exact ring if a wave's argument is not 0.
   Cost: O(ta nvars) products and powers. */
int poly_sparse_evaluate(void* y, const poly_sparse* a, const void* x);

/* ---- Products ---- */

/* The terms of a b that the truncation keeps.
   Room: one handle.
   Statuses: POLY_EINVAL if the truncation has more variables than a, or goes by magnitude in an
   exact ring; POLY_ELIMIT if the algorithm would need too much room.
   Cost: O(ta tb) at most, and less for dense operands or a tight truncation.
   Algorithms: POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED and, for an
   exact ring, POLY_ALG_KRONECKER. */
int poly_sparse_mul(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                    const poly_truncation* truncation);
int poly_sparse_mul_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                          const poly_truncation* truncation, int algorithm);

/* As poly_sparse_mul, with its homogeneous blocks graded further by a weight for each variable, as
   d'Alembert's rule suggests. A weight over 2^40 in size is POLY_ELIMIT. */
int poly_sparse_mul_graded(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                           const poly_truncation* truncation, const int64_t* weights);
int poly_sparse_mul_graded_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                 const poly_truncation* truncation, const int64_t* weights,
                                 int algorithm);

/* As poly_sparse_mul, and it then adds all of c: d = a b + c. */
int poly_sparse_fma(poly_sparse** d, const poly_sparse* a, const poly_sparse* b,
                    const poly_sparse* c, const poly_truncation* truncation);

/* The terms of a^e that the truncation keeps. With e = 1 it truncates a. Rules on magnitude apply
   to each product on the way.
   Room: one handle.
   Statuses: POLY_EINVAL if e is negative, or if poly_sparse_mul would refuse the truncation.
   Cost: from log2 e to e products: it squares where that pays. */
int poly_sparse_pow(poly_sparse** c, const poly_sparse* a, int64_t e,
                    const poly_truncation* truncation);

/* The terms of the series 1/a that the truncation keeps. That must bound the powers of every term
   of a but the constant one, by a degree that is positive for that term and negative for none.
   Room: one handle.
   Statuses: POLY_EINVAL if it does not; POLY_EDIVZERO if the constant term is 0, and POLY_ENOTUNIT
   if it is another that is no unit.
   Cost: two products for each doubling of the order, by Newton's iteration. */
int poly_sparse_inv(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);

/* ---- Functions of a series ---- */

/* The terms of exp a, log a, sin a or cos a that the truncation keeps. That must bound the powers
   of a as for poly_sparse_inv, except that a rule on magnitude may end those of terms whose sizes
   add up to under 1, or for log to under the constant term. In an exact ring the constant term is
   0, or 1 for log. Complex numbers take the principal value.
   Room: one handle.
   Statuses: POLY_EINVAL if the powers are not bounded, or the ring lacks the function's value at
   the constant term; POLY_ENOTUNIT if the characteristic is too small for the order; POLY_EINEXACT
   for a fraction over the integers.
   Cost: the pairs of terms of one truncated product, or of two for sin and cos. */
int poly_sparse_exp(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);
int poly_sparse_log(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);
int poly_sparse_sin(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);
int poly_sparse_cos(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);

/* The terms of a^(numerator / denominator) that the truncation keeps. Unless the exponent is a
   natural number, that must bound the powers of a as for poly_sparse_log, and the constant term
   needs such a power in the ring: the positive one, if there are two. Modulo n, a fractional power
   needs a constant term of 1.
   Room: one handle.
   Statuses: those of poly_sparse_log; POLY_EDIVZERO if the denominator is 0, or for a negative
   power if the constant term is; POLY_EINEXACT if that has no rational root; POLY_ELIMIT if either
   integer is over 2^61 in size.
   Cost: the pairs of terms of two truncated products. */
int poly_sparse_pow_rational(poly_sparse** c, const poly_sparse* a, int64_t numerator,
                             int64_t denominator, const poly_truncation* truncation);

/* As poly_sparse_pow_rational, for any real exponent up to 2^61 in size. An exact ring is
   POLY_EINVAL, since e may have been rounded. */
int poly_sparse_pow_real(poly_sparse** c, const poly_sparse* a, double e,
                         const poly_truncation* truncation);

/* ---- Parts, substitution and calculus ---- */

/* The terms of a that the truncation keeps.
   Room: one handle. Statuses: those of poly_sparse_mul. Cost: O(ta). */
int poly_sparse_select(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);

/* The coefficient of variable^e, as a polynomial in the same variables. For an angle l it is that
   of cos(e l), or of sin(-e l) if e is negative.
   Room: one handle. Statuses: POLY_EINVAL if there is no such variable. Cost: O(ta). */
int poly_sparse_coefficient(poly_sparse** c, const poly_sparse* a, int64_t variable, int64_t e);

/* Replaces each of the `count` variables[i] by the series values[i], all at once, and keeps what
   the truncation does. A negative power needs a value of one term, or one that poly_sparse_inv
   takes. An angle needs one that poly_sparse_sin takes.
   Room: one handle.
   Statuses: those of these two functions; POLY_EINVAL if a variable does not exist or repeats.
   Cost: a product for each distinct monomial in those variables, and for each power of a value. */
int poly_sparse_substitute(poly_sparse** c, const poly_sparse* a, const int64_t* variables,
                           const poly_sparse* const* values, int64_t count,
                           const poly_truncation* truncation);

/* As poly_sparse_substitute, where x has a number of the ring for each of the variables. */
int poly_sparse_substitute_numbers(poly_sparse** c, const poly_sparse* a, const int64_t* variables,
                                   const void* x, int64_t count);

/* The integral of a by a variable or an angle, without terms that are constant in it.
   Room: one handle.
   Statuses: POLY_EINVAL if there is no such variable, or a term has the exponent -1 or lacks the
   angle; POLY_ENOTUNIT if a divisor is no unit modulo n; POLY_EINEXACT for a fraction over the
   integers.
   Cost: O(ta log ta). */
int poly_sparse_integral(poly_sparse** c, const poly_sparse* a, int64_t variable);

/* The terms that the truncation keeps of the sum of da/dq db/dp - da/dp db/dq, over `count` pairs
   of variables q = coordinates[i] and p = momenta[i].
   Room: one handle.
   Statuses: those of poly_sparse_mul; POLY_EINVAL if a variable does not exist or repeats.
   Cost: two products for each pair. */
int poly_sparse_poisson_bracket(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                const int64_t* coordinates, const int64_t* momenta, int64_t count,
                                const poly_truncation* truncation);

/* ---- Poisson series ---- */

/* Reads one series, such as 3*e^2*cos(2*l - g), from `size` bytes, or up to a zero byte if size is
   -1. `vars` lists all the variables, and `angles` those of them that are angles. These occur only
   in cos and sin, with whole multipliers. The format is one for expressions.
   Room: one handle.
   Statuses: those of poly_text_parse and poly_sparse_from_text; POLY_EINVAL if vars lacks an angle;
   POLY_ENOTUNIT if there are angles and the ring lacks 1/2, as the integers do.
   Cost: that of expanding the text. */
int poly_sparse_parse_poisson(poly_sparse** a, const char* bytes, int64_t size, const char* vars,
                              const char* angles, int format, int ring, const uint64_t* n,
                              int64_t limbs);

/* As poly_sparse_new, where the `nangles` variables angles[j] are angles, and their exponents are
   multipliers of any sign. Term i has a sine if sines[i] is not 0, and else a cosine. A ring that
   lacks 1/2 is POLY_ENOTUNIT. */
int poly_sparse_new_poisson(poly_sparse** a, const void* coefficients, const int64_t* exponents,
                            const int64_t* sines, int64_t count, int64_t nvars,
                            const int64_t* angles, int64_t nangles, int ring, const uint64_t* n,
                            int64_t limbs);

/* For each term, in the order of poly_sparse_get: 1 if it has a sine, and else 0.
   Room: ta numbers. Statuses: the usual. Cost: linear. */
int poly_sparse_get_sines(int64_t* sines, const poly_sparse* a);

/* The average of a over one angle.
   Room: one handle. Statuses: POLY_EINVAL if the variable is no angle. Cost: O(ta). */
int poly_sparse_average(poly_sparse** c, const poly_sparse* a, int64_t variable);

/* ---- Truncations ---- */

/* Keeps the terms whose total degree is at most `degree`.
   Room: one handle. Statuses: the usual. Cost: constant. */
int poly_truncation_total_degree(poly_truncation** truncation, int64_t degree);

/* Keeps the terms whose degree is at most `degree`, where variable i counts weights[i] times. A
   weight may have any sign.
   Room: one handle.
   Statuses: POLY_ELIMIT for over 1024 variables, or a weight over 2^40 in size.
   Cost: O(nvars). */
int poly_truncation_weighted_degree(poly_truncation** truncation, const int64_t* weights,
                                    int64_t nvars, int64_t degree);

/* Keeps the terms whose degree in the `count` listed variables together is at most `degree`.
   Room: one handle. Statuses: POLY_EINVAL if a variable is not from 0 to 1023. Cost: linear. */
int poly_truncation_partial_degree(poly_truncation** truncation, const int64_t* variables,
                                   int64_t count, int64_t degree);

/* Keeps the terms in which each variable i has an exponent up to degrees[i].
   Room: one handle. Statuses: POLY_ELIMIT for over 1024 variables. Cost: O(nvars^2). */
int poly_truncation_bounds(poly_truncation** truncation, const int64_t* degrees, int64_t nvars);

/* Keeps the terms in which each of the `count` variables[i] has the exponent values[i].
   Room: one handle.
   Statuses: POLY_EINVAL if a variable is not from 0 to 1023.
   Cost: O(count nvars). */
int poly_truncation_select(poly_truncation** truncation, const int64_t* variables,
                           const int64_t* values, int64_t count);

/* For floating-point rings: keeps the products of two terms that are at least `threshold` in size.
   Room: one handle.
   Statuses: POLY_EINVAL if the threshold is negative or not finite.
   Cost: constant. */
int poly_truncation_magnitude(poly_truncation** truncation, double threshold);

/* For floating-point rings: keeps the products of two terms whose orders add up to at most `order`.
   A coefficient x has the order floor(log |x| / log parameter).
   Room: one handle. Statuses: POLY_EINVAL unless 0 < parameter < 1. Cost: constant. */
int poly_truncation_small_parameter(poly_truncation** truncation, double parameter, int64_t order);

/* Keeps the terms that both truncations keep. They may be freed afterwards.
   Room: one handle. Statuses: the usual. Cost: a copy. */
int poly_truncation_both(poly_truncation** truncation, const poly_truncation* first,
                         const poly_truncation* second);

/* Frees a truncation. NULL is allowed.
   Room: none. Statuses: none. Cost: linear. */
void poly_truncation_free(poly_truncation* truncation);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
