// The product of two long natural numbers, by transforms.
#pragma once

#include <cstdint>

#include "level1/crt/basis.h"

namespace libpoly {

struct LimbPlan {
  double cost;  // in picoseconds; infinite if the kernels have no transforms that suit
  BasisChoice basis;
  int log_size;  // if that is too few points for the product, the longer factor goes in slices
};

// For na >= nb >= 1.
LimbPlan plan_limb_product(int64_t na, int64_t nb);

// Writes na + nb limbs to c, which overlaps neither factor.
void limb_product(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                  const LimbPlan& plan);

}  // namespace libpoly
