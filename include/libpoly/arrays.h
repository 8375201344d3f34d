/* Arrays of mpz_t and mpq_t, for callers that do not link GMP themselves. Part of <libpoly.h>.
 *
 * All but _free take any initialised array, or any part of one. Reading a number that does not fit
 * is POLY_ERANGE, and then nothing is written.
 */
#ifndef POLY_ARRAYS_H
#define POLY_ARRAYS_H

#include <gmp.h>

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* len zeros. Freeing NULL does nothing. */
int poly_z_array_new(mpz_ptr* array, int64_t len);
int poly_q_array_new(mpq_ptr* array, int64_t len);
void poly_z_array_free(mpz_ptr array);
void poly_q_array_free(mpq_ptr array);

/* The address array + index, which is an element and the array from there on. */
mpz_ptr poly_z_array_at(mpz_ptr array, int64_t index);
mpq_ptr poly_q_array_at(mpq_ptr array, int64_t index);

/* From and to words. Rationals have theirs in two arrays; setting takes NULL for denominators of 1,
   refuses one of 0 as POLY_EDIVZERO, and reduces to lowest terms. */
int poly_z_array_set_i64(mpz_ptr a, const int64_t* x, int64_t len);
int poly_z_array_get_i64(int64_t* x, mpz_srcptr a, int64_t len);
int poly_q_array_set_i64(mpq_ptr a, const int64_t* num, const int64_t* den, int64_t len);
int poly_q_array_get_i64(int64_t* num, int64_t* den, mpq_srcptr a, int64_t len);

/* The same with `limbs` words of two's complement for each number, least significant first. */
int poly_z_array_set_limbs(mpz_ptr a, const uint64_t* x, int64_t len, int64_t limbs);
int poly_z_array_get_limbs(uint64_t* x, int64_t limbs, mpz_srcptr a, int64_t len);
int poly_q_array_set_limbs(mpq_ptr a, const uint64_t* num, const uint64_t* den, int64_t len,
                           int64_t limbs);
int poly_q_array_get_limbs(uint64_t* num, uint64_t* den, int64_t limbs, mpq_srcptr a, int64_t len);

/* The fewest limbs that every number fits. */
int poly_z_array_limbs(int64_t* limbs, mpz_srcptr a, int64_t len);
int poly_q_array_limbs(int64_t* limbs, mpq_srcptr a, int64_t len);

/* From exactly len decimal numbers, such as "12, -7" or "1/2 3", with white space or a comma
   between them. Anything else is POLY_EPARSE. */
int poly_z_array_set_decimal(mpz_ptr a, int64_t len, const char* text);
int poly_q_array_set_decimal(mpq_ptr a, int64_t len, const char* text);

/* To decimal numbers with a space between them. *size, unless size is NULL, becomes the room that
   this takes, with its closing zero byte. A NULL text asks for that alone; too little room is
   POLY_ERANGE. */
int poly_z_array_get_decimal(char* text, int64_t room, int64_t* size, mpz_srcptr a, int64_t len);
int poly_q_array_get_decimal(char* text, int64_t room, int64_t* size, mpq_srcptr a, int64_t len);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
