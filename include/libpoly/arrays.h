/* Arrays of mpz_t and mpq_t, for callers that do not link GMP themselves. Part of <libpoly.h>.
 *
 * All functions but the two that free take any initialised array, or any part of one.
 */
#ifndef POLY_ARRAYS_H
#define POLY_ARRAYS_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Makes an array of len zeros.
   Room: one pointer. Statuses: the usual. Cost: O(len). */
int poly_z_array_new(mpz_ptr* array, int64_t len);
int poly_q_array_new(mpq_ptr* array, int64_t len);

/* Frees a whole array that poly_z_array_new or poly_q_array_new made. NULL is allowed.
   Room: none. Statuses: none. Cost: O(len). */
void poly_z_array_free(mpz_ptr array);
void poly_q_array_free(mpq_ptr array);

/* The address array + index, which is that of an element and of the array from there on. The index
   is not checked.
   Room: none. Statuses: none. Cost: constant. */
mpz_ptr poly_z_array_at(mpz_ptr array, int64_t index);
mpq_ptr poly_q_array_at(mpq_ptr array, int64_t index);

/* ---- Words ---- */

/* Sets a[i] to x[i], or to num[i] / den[i] in lowest terms. `den` may be NULL for denominators of
   1.
   Room: len numbers.
   Statuses: POLY_EDIVZERO if a denominator is 0.
   Cost: linear, with a gcd for each rational. */
int poly_z_array_set_i64(mpz_ptr a, const int64_t* x, int64_t len);
int poly_q_array_set_i64(mpq_ptr a, const int64_t* num, const int64_t* den, int64_t len);

/* Copies a[i] to x[i], or its numerator and denominator to num[i] and den[i].
   Room: len words in each array.
   Statuses: POLY_ERANGE if a number does not fit, and then nothing is written.
   Cost: linear. */
int poly_z_array_get_i64(int64_t* x, mpz_srcptr a, int64_t len);
int poly_q_array_get_i64(int64_t* num, int64_t* den, mpq_srcptr a, int64_t len);

/* As poly_z_array_set_i64 and poly_q_array_set_i64, where each integer is `limbs` words of two's
   complement, least significant first. */
int poly_z_array_set_limbs(mpz_ptr a, const uint64_t* x, int64_t len, int64_t limbs);
int poly_q_array_set_limbs(mpq_ptr a, const uint64_t* num, const uint64_t* den, int64_t len,
                           int64_t limbs);

/* As poly_z_array_get_i64 and poly_q_array_get_i64, where each integer is `limbs` words of two's
   complement, least significant first.
   Room: len limbs words in each array. */
int poly_z_array_get_limbs(uint64_t* x, int64_t limbs, mpz_srcptr a, int64_t len);
int poly_q_array_get_limbs(uint64_t* num, uint64_t* den, int64_t limbs, mpq_srcptr a, int64_t len);

/* The fewest limbs of two's complement that hold every integer, numerator and denominator of a. It
   is at least 1.
   Room: one number. Statuses: the usual. Cost: linear. */
int poly_z_array_limbs(int64_t* limbs, mpz_srcptr a, int64_t len);
int poly_q_array_limbs(int64_t* limbs, mpq_srcptr a, int64_t len);

/* ---- Decimal text ---- */

/* Reads exactly len decimal numbers, such as "12, -7" or "1/2 3", with white space or a comma
   between them.
   Room: len numbers.
   Statuses: POLY_EPARSE for any other text; POLY_EDIVZERO if a denominator is 0.
   Cost: about linear in the digits. */
int poly_z_array_set_decimal(mpz_ptr a, int64_t len, const char* text);
int poly_q_array_set_decimal(mpq_ptr a, int64_t len, const char* text);

/* Writes decimal numbers with a space between them. Unless `size` is NULL, it gets the bytes that
   they take, with the closing zero byte. A NULL text asks for that alone.
   Room: `room` bytes.
   Statuses: POLY_ERANGE if that is too little, and then nothing is written.
   Cost: about linear in the digits. */
int poly_z_array_get_decimal(char* text, int64_t room, int64_t* size, mpz_srcptr a, int64_t len);
int poly_q_array_get_decimal(char* text, int64_t room, int64_t* size, mpq_srcptr a, int64_t len);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
