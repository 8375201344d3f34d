// Kernels that add up many terms in memory, for the Taylor shift and for sparse products.
#pragma once

#include <cstdint>

namespace libpoly {

// Each step of Horner's rule at most doubles a digit. With its carry one is under 2^52 + 2^12 in
// size, so it takes this many steps within a signed word.
constexpr int steps_between_carries = 10;

// Those steps of p = p (x + 1) + a, on `count` coefficients of p. Lanes hold signed digits of 52
// bits, and a block has one vector of each coefficient. The highest digit gives no carry.
struct ShiftPass {
  int64_t* tile;  // by block, coefficient and lane; it follows a block of zeros
  int64_t pitch;  // words in a block
  int64_t count, blocks;
  int64_t* edge;  // by block, step and lane: the coefficient before these, and then their last
};

// sums[bases[i] + slots[j]] += a[i] b[j]. An a[i] is a few doubles, b[j] as many vectors of them,
// and a sum some vectors.
struct LaneRun {
  double* sums;
  const double *a, *b;
  const uint32_t *bases, *slots;
  int64_t na, nb;
  double rounder;  // 3 2^(51 + k), if the products are split
};

struct SumKernels {
  using Run = void (*)(const LaneRun&);

  int lanes;
  void (*shift)(const ShiftPass&);

  // These are null if there is one lane.
  Run real, complex;

  // On integers, whose products under 2^(51 + k) go to two sums exactly: as the nearest multiple
  // of 2^k, and the rest. The second takes three such pairs of operands at once.
  Run split, three_splits;
};

}  // namespace libpoly
