// The transform kernels for one class of primes, in one number format.
//
// Elements are opaque to callers, who move them as bytes. They are lazy: congruent to the true
// residue, and only bounded by a multiple of p. Constants come "scaled", as w 2^radix_bits mod p
// in [0, p), from which each format derives what its product needs without a division.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/modulus.h"
#include "runtime/thresholds.h"

namespace libpoly {

constexpr int max_pass_levels = 4;
constexpr int lane_pass_vectors = 4;  // Direction::in_lanes takes a multiple of this many
constexpr int max_crt_primes = 4;
constexpr int64_t max_vector_bytes = 64;

struct PrimeConstants {
  uint64_t p;
  uint64_t inverse;  // 1/p mod 2^64
  double reciprocal;
  uint64_t unit_companion;  // floor(2^52 / p)
  uint64_t half;            // 1/2, scaled
  uint64_t two_32;          // 2^32, scaled
};

// Consecutive roots of unity, and what each needs to be multiplied by. A whole vector may be read
// or written at any of them.
struct Roots {
  std::byte* values;
  std::byte* companions;
};

// A codelet's work: consecutive nodes of the transform tree, each of radix rows that lie a stride
// apart. All distances are in bytes. `out` is `in`, or does not overlap it.
struct Pass {
  const PrimeConstants* prime;
  std::byte* out;
  const std::byte* in;
  int64_t out_stride, in_stride;
  int64_t width;
  int64_t nodes;
  const Roots* roots;  // for each level, from the first node's leftmost descendant on
};

using Codelet = void (*)(const Pass&);

struct Direction {
  Codelet inner[max_pass_levels];     // by levels - 1
  Codelet leftmost[max_pass_levels];  // for node 0 alone
  Codelet narrow[max_pass_levels];    // for adjacent rows of one vector
  Codelet in_lanes;                   // the levels inside vectors, each vector a node
};

// Residues modulo n, to be taken in (-n/2, n/2] and carried over to a prime.
struct Source {
  uint64_t n;
  uint64_t minus_n;  // mod p
};

// The explicit Chinese remainder theorem. With M the product of the primes, an integer in
// (-M/2, M/2) that is y_i M/p_i modulo each p_i equals sum(y_i M/p_i) - M round(sum(y_i / p_i)).
struct Recombination {
  int count;
  uint64_t n;
  const PrimeConstants* primes[max_crt_primes];
  Weight cofactors[max_crt_primes];  // M/p_i
  Weight minus_product;
};

struct NttKernels {
  int prime_bits;
  int radix_bits;
  int element_bytes;
  int lanes;
  int max_primes;                       // that recombine takes; 0 if it is missing
  Threshold level_cost, fixed_cost;     // what predicts this field's time
  double forward_bound, inverse_bound;  // on elements between passes, in units of p

  // Generated: see codegen/codelets.py. The last three keep the inverse bound.
  int pass_levels;
  Direction forward, inverse;
  Codelet cross, cross_zero, mean;

  // Writes `count` words as elements within both bounds if n <= p, else within the forward one;
  // then zeros, up to `padded` elements, which fill whole vectors. Says if all were under n.
  bool (*load)(const PrimeConstants&, std::byte* out, int64_t padded, const uint64_t* in,
               int64_t count, const Source&);

  // Writes elements times a constant as words in [0, p). Reads whole vectors.
  void (*store)(const PrimeConstants&, uint64_t* out, const std::byte* in, int64_t count,
                uint64_t scaled);

  // As store, but to words modulo n, where element i times constant i is y_i.
  void (*recombine)(const Recombination&, const Modulus&, uint64_t* out, const std::byte* const* in,
                    int64_t count, const uint64_t* scaled);

  // Brings vectors within the forward bound to the form that multiply wants of b.
  void (*prepare)(const PrimeConstants&, std::byte* b, int64_t vectors);

  // c = a b / 2^radix_bits, from the forward to the inverse bound. Vectors 2j and 2j + 1 are
  // residues modulo x^lanes - w and x^lanes + w, for root j. Any of the arrays may be the same.
  void (*multiply)(const PrimeConstants&, std::byte* c, const std::byte* a, const std::byte* b,
                   int64_t pairs, Roots);

  // Writes one root; and writes `count` roots times a constant.
  void (*set_root)(const PrimeConstants&, Roots out, uint64_t scaled);
  void (*scale_roots)(const PrimeConstants&, Roots out, Roots in, int64_t count, uint64_t scaled);

  // codegen/ranges.py assumes a prime over 2^10 for doubles, the one format without a radix.
  [[nodiscard]] bool takes(uint64_t p) const {
    return p % 2 == 1 && p >> (prime_bits - 1) <= 1 && (radix_bits != 0 || p > 1024);
  }

  [[nodiscard]] int64_t vector_bytes() const { return int64_t{lanes} * element_bytes; }
};

}  // namespace libpoly
