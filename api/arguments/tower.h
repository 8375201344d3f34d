// Argument checks that towers over a prime field and over the rationals share.
#pragma once

#include "api/arguments/dims.h"

namespace libpoly {

constexpr int64_t max_tower_variables = 256;

inline void check_variables(const char* name, const int64_t* dims, int64_t nvars) {
  check_length("nvars", nvars);
  if (nvars > max_tower_variables)
    fail(POLY_ELIMIT, "nvars is %" PRId64 ", over the limit of 256", nvars);
  check_pointer(name, dims, nvars);
}

// Returns how many coefficients the polynomials have in all.
inline int64_t checked_degrees(const int64_t* degrees, int64_t nvars) {
  check_variables("degrees", degrees, nvars);
  for (int64_t i = 0; i < nvars; ++i)
    if (degrees[i] < 1)
      fail(POLY_EINVAL, "polynomial %" PRId64 " has degree %" PRId64 ", under 1", i + 1,
           degrees[i]);
  static_cast<void>(GivenDims("degrees", degrees, nvars));
  int64_t total = 0;
  for (int64_t i = 0, size = 1; i < nvars; size *= degrees[i++]) total += size * (degrees[i] + 1);
  return total;
}

// That `count` elements of `size` coefficients are within the limit.
inline void check_elements(const char* name, int64_t count, int64_t size) {
  check_length(name, count);
  if (count > max_length / size)
    fail(POLY_ELIMIT, "%s is %" PRId64 ", which makes over the limit of 2^38 coefficients", name,
         count);
}

}  // namespace libpoly
