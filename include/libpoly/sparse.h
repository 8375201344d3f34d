/* Sparse polynomials and truncated series in several variables. Part of <libpoly.h>.
 *
 * A poly_sparse is immutable, so threads may share it. Each result is a new one, which the caller
 * frees. Operands must have the same ring and number of variables. Exponents may be negative; one
 * over 2^61 in size is POLY_ELIMIT. A floating-point number that is not finite, given or found, is
 * POLY_ERANGE. A call that fails has written nothing.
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

/* From `count` terms in any order; repeats are added. Term i has the exponents [i nvars, (i + 1)
   nvars), in up to 1024 variables. Only POLY_RING_ZN reads n and limbs. */
int poly_sparse_new(poly_sparse** a, const void* coefficients, const int64_t* exponents,
                    int64_t count, int64_t nvars, int ring, const uint64_t* n, int64_t limbs);

/* From polynomial `index` of a text, in vars or the text's own. For complex coefficients, I is the
   imaginary unit, and no variable. */
int poly_sparse_from_text(poly_sparse** a, const poly_text* text, int64_t index, const char* vars,
                          int ring, const uint64_t* n, int64_t limbs);

/* Freeing NULL does nothing. */
void poly_sparse_free(poly_sparse* a);

/* Any of the three may be NULL. */
int poly_sparse_shape(int64_t* count, int64_t* nvars, int* ring, const poly_sparse* a);

/* The terms that are not 0, in the order of a dense array: by the last variable first, ascending.
   Either may be NULL. */
int poly_sparse_get(void* coefficients, int64_t* exponents, const poly_sparse* a);

/* To a line that reads back the same, for poly_string_free. Names are as for poly_text_from_q. */
int poly_sparse_print(char** string, const poly_sparse* a, const char* vars);

int poly_sparse_add(poly_sparse** c, const poly_sparse* a, const poly_sparse* b);
int poly_sparse_sub(poly_sparse** c, const poly_sparse* a, const poly_sparse* b);
int poly_sparse_scale(poly_sparse** c, const poly_sparse* a, const void* s);

/* Variables count from 0. */
int poly_sparse_derivative(poly_sparse** c, const poly_sparse* a, int64_t variable);

/* y = a(x), where x has a number for each variable. One with a negative exponent must be a unit. */
int poly_sparse_evaluate(void* y, const poly_sparse* a, const void* x);

/* ---- Products. A truncation of NULL keeps everything. ---- */

int poly_sparse_mul(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                    const poly_truncation* truncation);

/* The same by POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED or, for an
   exact ring, POLY_ALG_KRONECKER. One that would need too much room is POLY_ELIMIT. */
int poly_sparse_mul_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                          const poly_truncation* truncation, int algorithm);

/* The same with homogeneous blocks graded further by a weight for each variable (d'Alembert's). */
int poly_sparse_mul_graded(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                           const poly_truncation* truncation, const int64_t* weights);
int poly_sparse_mul_graded_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                 const poly_truncation* truncation, const int64_t* weights,
                                 int algorithm);

/* d = a b + c, where the product is truncated. */
int poly_sparse_fma(poly_sparse** d, const poly_sparse* a, const poly_sparse* b,
                    const poly_sparse* c, const poly_truncation* truncation);

/* For e >= 0. With e = 1 it truncates a. Rules on magnitude apply to each product on the way. */
int poly_sparse_pow(poly_sparse** c, const poly_sparse* a, int64_t e,
                    const poly_truncation* truncation);

/* The series 1/a. Its constant term must be a unit, and the truncation must bound every other: by
   a degree that is positive for that term, and negative for none. */
int poly_sparse_inv(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation);

/* ---- Truncations, which are immutable. Each says which terms of a product are kept. ---- */

/* Those up to a degree: in all variables; with a weight for each, of any sign; in those listed. */
int poly_truncation_total_degree(poly_truncation** truncation, int64_t degree);
int poly_truncation_weighted_degree(poly_truncation** truncation, const int64_t* weights,
                                    int64_t nvars, int64_t degree);
int poly_truncation_partial_degree(poly_truncation** truncation, const int64_t* variables,
                                   int64_t count, int64_t degree);

/* Those with exponent i up to degrees[i], for each i; and with that of variables[i] at values[i].
 */
int poly_truncation_bounds(poly_truncation** truncation, const int64_t* degrees, int64_t nvars);
int poly_truncation_select(poly_truncation** truncation, const int64_t* variables,
                           const int64_t* values, int64_t count);

/* For floating-point rings. The products of two terms that are at least `threshold` in size; and
   those whose orders add up to at most `order`, where a coefficient x has the order
   floor(log |x| / log parameter), for a parameter in (0, 1). */
int poly_truncation_magnitude(poly_truncation** truncation, double threshold);
int poly_truncation_small_parameter(poly_truncation** truncation, double parameter, int64_t order);

/* Those that both keep. */
int poly_truncation_both(poly_truncation** truncation, const poly_truncation* first,
                         const poly_truncation* second);
void poly_truncation_free(poly_truncation* truncation);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
