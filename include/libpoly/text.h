/* Polynomials as text. Part of <libpoly.h>.
 *
 * A poly_text is a list of polynomials with rational coefficients, in named variables. It is
 * immutable, so threads may share it. `vars` is a list of names such as "x,y", from the lowest
 * variable to the highest, or NULL. A message about bad text has its name, line and column.
 */
#ifndef POLY_TEXT_H
#define POLY_TEXT_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct poly_text poly_text;

enum poly_text_format {
  POLY_TEXT_EXPRESSIONS = 0,  /* as computer algebra systems print them */
  POLY_TEXT_COEFFICIENTS = 1, /* lists in one variable, constant term first */
  POLY_TEXT_LAURENT = 2,      /* expressions that may have negative exponents */
  POLY_TEXT_FLOATS = 3        /* those that may have decimals too, which are kept exactly */
};

/* From `size` bytes, or up to a zero byte if size is -1; and from a file. `name` is for messages,
   and may be NULL. Variables that vars lacks follow its own, in alphabetical order. */
int poly_text_parse(poly_text** text, const char* bytes, int64_t size, const char* name,
                    const char* vars, int format);
int poly_text_read(poly_text** text, const char* path, const char* vars, int format);

/* From one dense array. aden may be NULL for 1. Without vars, the names are x, or x1, x2, .... */
int poly_text_from_q(poly_text** text, mpz_srcptr a, const int64_t* dims, int64_t nvars,
                     mpz_srcptr aden, const char* vars);
int poly_text_from_zp(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, uint64_t n);
int poly_text_from_zn(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, const uint64_t* n, int64_t limbs);

/* Freeing NULL does nothing. */
void poly_text_free(poly_text* text);

/* The numbers of polynomials and of variables. Either may be NULL. */
int poly_text_shape(int64_t* count, int64_t* nvars, const poly_text* text);

/* The name lasts as long as the text does. */
int poly_text_variable(const char** name, const poly_text* text, int64_t index);

/* The modulus that the text names, as in Mod(3, 7); or 0. */
int poly_text_modulus(mpz_ptr n, const poly_text* text);

/* The least dims for polynomial `index`: in vars, or in the text's own variables if that is NULL.
 */
int poly_text_dims(int64_t* dims, const poly_text* text, int64_t index, const char* vars);

/* That polynomial, as an array of those dims or larger ones. If aden is NULL, a fraction is
   POLY_EINEXACT. Modulo n, a denominator that is no unit is POLY_ENOTUNIT. */
int poly_text_get_q(mpz_ptr a, mpz_ptr aden, const int64_t* dims, const poly_text* text,
                    int64_t index, const char* vars);
int poly_text_get_zp(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, uint64_t n);
int poly_text_get_zn(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, const uint64_t* n, int64_t limbs);

/* One polynomial a line, which PARI/GP and Maple read: to a new string, and to a file. */
int poly_text_print(char** string, const poly_text* text, int format);
void poly_string_free(char* string);
int poly_text_write(const char* path, const poly_text* text, int format);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
