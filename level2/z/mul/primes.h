// Products of long coefficients by transforms modulo many word primes.
//
// Coefficients are cut into chunks, which makes the polynomials bivariate. One chunk needs the
// fewest points in all, but the conversions to and from its many primes take quadratic time. The
// chunk's index is the slower variable, so that vector lanes run along the coefficients.
#pragma once

#include "level1/crt/wide_basis.h"
#include "level2/generic/mul/window.h"
#include "level2/z/tiles.h"

namespace libpoly::z {

struct Sizes {
  // A bound on the result's coefficients.
  [[nodiscard]] int64_t bits() const {
    return a_bits + b_bits + ceil_log2(std::min(window.na, window.nb));
  }

  // On the products that reach the window.
  [[nodiscard]] int64_t term_bits() const { return a_bits + b_bits - unreached_bits; }

  Window window;           // trimmed
  int64_t a_bits, b_bits;  // at least 1
  bool square;
  int64_t unreached_bits = 0;  // where coefficients grow, the longest meet only past the window
};

// The time to copy the coefficients into the kernels' tiles, and the result's out of them.
inline double tiles_cost(const Sizes& sizes) {
  return static_cast<double>(sizes.window.count) *
         static_cast<double>((limbs_for(sizes.a_bits) + limbs_for(sizes.b_bits)) * 5 *
                             tuned(Threshold::word_pass_cost));
}

struct PrimesPlan {
  double cost;  // infinite if there is no plan
  const WideFamily* family;
  int primes;
  int chunk_digits;
  int64_t a_chunks, b_chunks;
  WideBasis::Limbs modulus;  // to recombine by, or none
  bool two_convolutions;
};

// The result's chunks, without those that are 0 throughout the window.
inline int64_t result_chunks(const Sizes& sizes, const PrimesPlan& plan) {
  return std::min(plan.a_chunks + plan.b_chunks - 1,
                  sizes.term_bits() / (int64_t{plan.chunk_digits} * wide_digit_bits) + 1);
}

// The cheapest plan. The search stops early if it is unlikely to beat the rival's cost.
PrimesPlan plan_primes(const Sizes& sizes, double rival = INFINITY);

// For results under twice the modulus, and congruent modulo it.
PrimesPlan plan_primes_modulo(const Sizes& sizes, WideBasis::Limbs modulus);

// Chen et al., "The Basic Polynomial Algebra Subprograms": products modulo y^K - 1 and y^K + 1 in
// the chunks' variable, each by two-dimensional transforms.
PrimesPlan plan_two_convolutions(const Sizes& sizes);

// Reads both operands whole before it writes.
void multiply_by_primes(const Writer& c, const Reader& a, const Reader& b, const Sizes& sizes,
                        const PrimesPlan& plan);

// From rows of chunks, `pitch` apart, to the rows of their product in the same place.
void two_convolutions(uint64_t* words, const uint64_t* b, int64_t pitch, const Sizes& sizes,
                      const PrimesPlan& plan, const Modulus& prime);

}  // namespace libpoly::z
