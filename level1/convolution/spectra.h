// Operands that are transformed once and multiplied many times.
#pragma once

#include "level1/convolution/steps.h"

namespace libpoly {

// The layout of transforms modulo x^(2^log_size) - 1, for results of up to `length` coefficients;
// or with a `root` of 1 modulo x^(2^log_size) + 1, which needs a basis for twice the size.
// Immutable, so threads may share it. Any basis of the same choice may be used with it.
class Spectra {
 public:
  Spectra(const BasisChoice& choice, int log_size, int64_t length, int64_t root = 0)
      : log_size_(log_size),
        grid_(*choice.ntt, log_size, length, 1, team_for(choice, log_size), root),
        bytes_(choice.primes * padded_array_bytes(grid_)) {}

  [[nodiscard]] int64_t bytes() const { return bytes_; }

  void transform(std::byte* spectrum, const uint64_t* a, int64_t length, const Basis& basis) const {
    const Team team = team_for(basis.choice, log_size_);
    const Steps steps(basis, team, grid_, 0);
    steps.spread(0, basis.choice.primes, {{spectrum, {a, length}}});
    steps.prepare(spectrum);
  }

  // Coefficients [first, first + count) of a sum of products.
  void write_sum(uint64_t* c, int64_t first, int64_t count, std::span<const PreparedPair> pairs,
                 const Basis& basis) const {
    const Team team = team_for(basis.choice, log_size_);
    const Steps steps(basis, team, grid_, basis.choice.primes);
    steps.multiply_sum(pairs);
    steps.write(c, first, count);
  }

 private:
  int log_size_;
  Grid grid_;
  int64_t bytes_;
};

}  // namespace libpoly
