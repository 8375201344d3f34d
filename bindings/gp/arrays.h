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
mpq_ptr rational_room(int64_t length);
void free_rooms();

GEN fraction_of(mpq_srcptr x);

// Raises PARI's error for a status that is not POLY_OK.
void check(int status);

// It keeps the modulus, so that what is added to it is reduced.
GEN zero_of(const Ring& ring);

// With the coefficients [first, first + count). All of it lies above its root on the stack.
GEN polynomial_of(const Array& array, int64_t first, int64_t count, long variable,
                  const Ring& ring);

// A view of the array's numbers as mpq_t, not in lowest terms.
mpq_ptr rationals_of(const Array& array);

// Variables and dims are t_VECSMALLs, of which the first `level` count.
long volume(GEN dims, long level);
void widen_dims(GEN dims, GEN x, GEN variables, long level);
GEN flattened(GEN x, GEN dims, GEN variables, long level);

// Of a vector of polynomials, each of which brings in one of higher priority.
GEN main_variables(GEN polys);

// The library must not be left by longjmp, so an interrupt asks it to return, and waits for that.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  int status = POLY_OK;
  BLOCK_SIGINT_START
  poly_set_watcher([](void*, double) -> int { return PARI_SIGINT_pending; }, nullptr);
  status = function(arguments...);
  poly_set_watcher(nullptr, nullptr);
  BLOCK_SIGINT_END
  check(status);
}
