// Argument checks for arrays in several variables.
#pragma once

#include "api/entry.h"
#include "level1/substitution/dims.h"

namespace libpoly {

// A caller's list of dimensions, checked. Their product is a length within the limit.
struct GivenDims {
  GivenDims(const char* its_name, const int64_t* its_dims, int64_t its_count);

  int64_t operator[](int64_t i) const { return dims[i]; }

  // That no dimension is over its counterpart, unless the array is empty.
  void check_within(const GivenDims& bounds) const;

  // Variables [from, to), but for those where `like`, which is not empty, has extent 1.
  [[nodiscard]] Dims without_units_of(const GivenDims& like, int64_t from, int64_t to) const;
  [[nodiscard]] Dims without_units_of(const GivenDims& like) const {
    return without_units_of(like, 0, count);
  }

  const char* name;
  const int64_t* dims;
  int64_t count;
  int64_t size = 1;
};

// For operands that are not empty, without the variables that neither has. Checks the result's
// size.
Shape product_shape(const GivenDims& a, const GivenDims& b);

}  // namespace libpoly
