// Argument checks and outputs, for exported functions on GMP's integers.
#pragma once

#include "api/entry.h"
#include "level2/z/slim.h"

namespace libpoly::z {

// As entry, for a body that takes an arena.
template <class Body>
POLY_INLINE int entry_with_arena(const char* function, Body body) noexcept {
  return entry(function, [&] {
    Arena arena;
    body(arena);
  });
}

inline View checked(const char* name, mpz_srcptr a, const char* length_name, int64_t length) {
  check_length(length_name, length);
  check_pointer(name, a, length);
  return {a, static_cast<size_t>(length)};
}

// A copy, which no output can change.
inline Integer checked(const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  return Integer(*x);
}

inline Slim checked(Arena& arena, const char* name, mpz_srcptr x) {
  check_pointer(name, x);
  return arena.own(Slim(*x));
}

// The only result of a call.
inline void write_result(mpz_ptr c, Slim x) {
  require_room({&x, 1});
  write(*c, x);
}

inline int64_t product_length(View a, View b) {
  return a.empty() || b.empty() ? 0 : std::ssize(a) + std::ssize(b) - 1;
}

inline poly_algorithm checked_product_algorithm(int algorithm) {
  check_algorithm(algorithm,
                  {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_TOOM4,
                   POLY_ALG_TOOM8, POLY_ALG_TWO_CONVOLUTIONS, POLY_ALG_CRT});
  return static_cast<poly_algorithm>(algorithm);
}

// Calls fill(to) for `length` coefficients: on c itself, or on spare ones if c holds an input.
template <class Fill>
POLY_INLINE void write_output(mpz_ptr c, int64_t length, std::initializer_list<View> inputs,
                              Fill fill) {
  check_length("the result's length", length);
  check_pointer("c", c, length);
  const auto holds = [&](View a) { return overlap<Mpz>(c, length, a.data(), std::ssize(a)); };
  if (std::ranges::none_of(inputs, holds)) return fill(c);
  Integers spare(length);
  fill(spare.data());
  spare.move_to(c, length);
}

}  // namespace libpoly::z
