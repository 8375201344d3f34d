// Division and gcd where every coefficient fits a word, without GMP's calls and allocations. What
// is found here is proved; what is not is left to the general algorithms.
#pragma once

#include "level2/z/tiles.h"
#include "runtime/scratch.h"

namespace libpoly::z {

// They have roots for long transforms.
constexpr int64_t short_prime = 998244353, long_prime = 1125625028935681;

// Coefficients in two's complement, of at most `bits` in size.
struct Narrow {
  void write(mpz_ptr c) const;
  [[nodiscard]] FlatIntegers flat() const;
  [[nodiscard]] Integers times(int64_t factor) const;

  uint64_t* words;
  int64_t length;
  int bits;
};

// For operands without leading zeros, of which b is not 0.
class NarrowDivision {
 public:
  NarrowDivision(View a, View b);

  bool found = false;
  Narrow quotient{};

 private:
  TemporaryWords memory_;
};

// For operands without leading zeros, which are not 0. The gcd is the content times the primitive.
class NarrowGcd {
 public:
  NarrowGcd(View a, View b);

  bool found = false;
  int64_t content = 1;
  Narrow primitive{}, a_cofactor{}, b_cofactor{};

 private:
  TemporaryWords memory_;
};

}  // namespace libpoly::z
