// Integers as a fixed number of words in two's complement.
#pragma once

#include "level2/z/tiles.h"
#include "runtime/scratch.h"

namespace libpoly::z {

constexpr int64_t max_limbs = int64_t{1} << 24;

// The number of words in an array, after checking its width.
int64_t checked_words(const char* name, const void* words, int64_t length, const char* width_name,
                      int64_t width);

int64_t width_needed(const Mpz& x);

// Refuses the first that does not fit. Numbers are counted in groups of `per_number` integers.
void check_widths(const char* name, View a, int64_t width, int64_t per_number = 1);

// Views of an array's integers, on a copy of their magnitudes.
class Decoded {
 public:
  Decoded(const uint64_t* words, int64_t length, int64_t width);
  operator View() const {
    return {reinterpret_cast<const Mpz*>(views_.data()), static_cast<size_t>(length_)};
  }

 private:
  int64_t length_;
  ScratchWords magnitudes_;
  Scratch views_;
};

// The product of poly_z_mul_limbs. c may overlap what the operands were decoded from.
void multiply_to_width(uint64_t* c, int64_t width, View a, View b);

}  // namespace libpoly::z
