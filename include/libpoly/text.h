/* Polynomials as text. Part of <libpoly.h>.
 *
 * A poly_text is a list of polynomials with rational coefficients, in named variables, and perhaps
 * a modulus. docs/text.md describes the syntax. Polynomials and variables count from 0.
 *
 * `vars` is a list of names such as "x,y", from the lowest variable to the highest, or NULL. A
 * dense array has dims[i] coefficients in variable i, and the first variable runs fastest.
 *
 * Statuses: POLY_EINVAL if a name in vars is malformed or repeated, or if an index is out of range.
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

/* A format is one of the first four, plus any of the last three, which only affect reading. */
enum poly_text_format {
  POLY_TEXT_EXPRESSIONS = 0,  /* as computer algebra systems print them */
  POLY_TEXT_COEFFICIENTS = 1, /* lists in one variable, constant term first */
  POLY_TEXT_LAURENT = 2,      /* expressions that may have negative exponents */
  POLY_TEXT_FLOATS = 3,       /* those that may have decimals too, which are kept exactly */
  POLY_TEXT_DECIMALS = 256,   /* decimals such as 0.125 are exact fractions */
  POLY_TEXT_SINGLE = 512,     /* exactly one polynomial is wanted, so 1;2;3 is one list */
  POLY_TEXT_FLINT = 1024      /* lists that start with their length, as FLINT prints them */
};

/* ---- Making a text ---- */

/* Reads and expands the polynomials in `size` bytes, or up to a zero byte if size is -1. The text's
   variables are those of vars, and then any others in alphabetical order; a list of coefficients
   has only the last of vars, or x. A message about bad text has the line, the column and `name`,
   which may be NULL.
   Room: one handle, for poly_text_free.
   Statuses: POLY_EPARSE if the text is malformed or has two readings; POLY_EDIVZERO if it divides
   by 0; POLY_ELIMIT if its expansion is too large. Cost: about linear in the expanded text, plus
   that of the products and powers that it has. */
int poly_text_parse(poly_text** text, const char* bytes, int64_t size, const char* name,
                    const char* vars, int format);

/* As poly_text_parse, for a caller who knows more. Products and powers are expanded only as far
   as that caller needs them, so (x+1)^100000 can be cheap. `modulus` is NULL, or at least 2: the
   coefficients are then right only modulo it, and it becomes the modulus of the text. `degree`
   is -1, or the highest total degree that is kept. `earlier` is NULL, or a text that goes with
   this one, such as another operand: its variables follow those of vars, and its notation helps
   to settle names such as x2 and xy.
   Statuses: those of poly_text_parse; POLY_EINVAL if the degree is under -1, or the text names a
   modulus that is no multiple of this one. */
int poly_text_parse_in(poly_text** text, const char* bytes, int64_t size, const char* name,
                       const char* vars, int format, mpz_srcptr modulus, int64_t degree,
                       const poly_text* earlier);

/* As poly_text_parse, of a whole file. Messages name the path. A file that cannot be read is
   POLY_EIO. */
int poly_text_read(poly_text** text, const char* path, const char* vars, int format);

/* Makes a text of one polynomial: the dense array a of integers, over the positive denominator
   aden, which may be NULL for 1. If vars is NULL, the names are x, or x1, x2 and so on.
   Room: one handle, for poly_text_free.
   Statuses: POLY_EINVAL if vars does not have nvars names, or aden is negative; POLY_EDIVZERO if it
   is 0.
   Cost: one pass over a, with a gcd for each term if there is a denominator. */
int poly_text_from_q(poly_text** text, mpz_srcptr a, const int64_t* dims, int64_t nvars,
                     mpz_srcptr aden, const char* vars);

/* Makes a text of one polynomial: the dense array a of residues, each a word or `limbs` words. They
   become integers, and the text has no modulus. If vars is NULL, the names are x, or x1, x2 and so
   on.
   Room: one handle, for poly_text_free.
   Statuses: POLY_EINVAL if vars does not have nvars names; POLY_ERANGE if a residue is not under n.
   Cost: one pass over a. */
int poly_text_from_zp(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, uint64_t n);
int poly_text_from_zn(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, const uint64_t* n, int64_t limbs);

/* Frees a text and the names of its variables. NULL is allowed.
   Room: none. Statuses: none. Cost: linear. */
void poly_text_free(poly_text* text);

/* ---- What a text holds ---- */

/* The numbers of polynomials and of variables. Either may be NULL.
   Room: one number each. Statuses: the usual. Cost: constant. */
int poly_text_shape(int64_t* count, int64_t* nvars, const poly_text* text);

/* The name of variable `index`, in UTF-8. It lasts as long as the text does.
   Room: one pointer. Statuses: the usual. Cost: constant. */
int poly_text_variable(const char** name, const poly_text* text, int64_t index);

/* The text's modulus, such as the 7 of Mod(3, 7); or 0, if it has none.
   Room: one initialised integer. Statuses: the usual. Cost: a copy. */
int poly_text_modulus(mpz_ptr n, const poly_text* text);

/* The least dims that hold polynomial `index`: its degrees plus 1, or zeros if it is 0.
   Room: a number for each of vars, or for each of the text's own variables if vars is NULL.
   Statuses: POLY_EINVAL if an exponent is negative, or if vars lacks a variable of the polynomial
   or has a name that was read as a product. Cost: one pass over the terms. */
int poly_text_dims(int64_t* dims, const poly_text* text, int64_t index, const char* vars);

/* Polynomial `index`, as a dense array of numerators over their least denominator. If the text has
   a modulus, these numbers only represent residues. So a caller who would compute with them over Z
   or Q must first check that poly_text_modulus gives 0.
   Room: an array of dims, which are at least those that poly_text_dims gives for the same vars.
   Statuses: POLY_EINVAL if they are not, or if that function fails; POLY_EINEXACT if aden is NULL
   and a coefficient is a fraction.
   Cost: one pass over a. */
int poly_text_get_q(mpz_ptr a, mpz_ptr aden, const int64_t* dims, const poly_text* text,
                    int64_t index, const char* vars);

/* Polynomial `index` modulo n, as a dense array of residues, each a word or `limbs` words.
   Room: an array of dims, which are at least those that poly_text_dims gives for the same vars.
   Statuses: POLY_EINVAL if they are not, if that function fails, or if the text's modulus is no
   multiple of n; POLY_ENOTUNIT if a denominator is no unit.
   Cost: one pass over a, and an inversion for each fraction. */
int poly_text_get_zp(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, uint64_t n);
int poly_text_get_zn(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, const uint64_t* n, int64_t limbs);

/* ---- Printing ---- */

/* Prints the polynomials to a new string: one a line, expanded, and without the modulus. It reads
   back the same with no vars, and PARI/GP and Maple read it. POLY_TEXT_COEFFICIENTS prints lists in
   brackets. Room: one pointer, for poly_string_free. Statuses: POLY_EINVAL for lists, if there are
   several variables or a negative exponent. Cost: about linear in the length of the string. */
int poly_text_print(char** string, const poly_text* text, int format);

/* As poly_text_print, but it replaces a file. One that cannot be written is POLY_EIO.
   Room: none. */
int poly_text_write(const char* path, const poly_text* text, int format);

/* Frees a string that the library has made. NULL is allowed.
   Room: none. Statuses: none. Cost: constant. */
void poly_string_free(char* string);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
