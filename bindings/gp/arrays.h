// From GP's objects to the arrays of libpoly, and back.
//
// PARI reports errors by longjmp, so everything here lives on its stack, but for arrays of mpz_t:
// those that a call writes are on a list, which is freed at its end, or at the next call's start.
#pragma once

#include <gmp.h>
#include <libpoly.h>
#include <pari/pari.h>

// A ring of coefficients: the rationals if there is no modulus.
struct Ring {
  GEN modulus;
  const uint64_t* words;
  int64_t limbs;
};

// Coefficients as libpoly takes them: residues, or numerators over a denominator.
struct Array {
  int64_t length;
  uint64_t* words;
  mpz_ptr top, bottom;
};

// Of any nest of vectors and polynomials.
Ring ring_of(GEN objects);

// From a t_VEC, t_COL or t_POL of numbers. It may be read only.
Array array_of(GEN numbers, const Ring& ring);

// To be written.
Array room_for(int64_t length, const Ring& ring);
void free_rooms();

// Raises PARI's error for a status that is not POLY_OK.
void check(int status);

// With the coefficients [first, first + count). All of it lies above its root on the stack.
GEN polynomial_of(const Array& array, int64_t first, int64_t count, long variable,
                  const Ring& ring);

// An interrupt waits for the library to return, since it must not be left by longjmp.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  int status = POLY_OK;
  BLOCK_SIGINT_START
  status = function(arguments...);
  BLOCK_SIGINT_END
  check(status);
}
