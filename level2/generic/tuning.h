// The lengths at which the generic algorithms change method. A ring knows nothing of them: they
// follow from the size of its elements, which decides what its kernels cost.
#pragma once

#include "level2/generic/ring.h"
#include "runtime/team.h"

namespace libpoly::ring {

// runtime/thresholds.def says what each means.
struct Crossovers {
  Threshold sharing_from, division_block, newton_from, euclid_length, euclid_steps, euclid_quotient,
      horner_length, shift_length;
};

const Crossovers& crossovers(const Ring& ring);

// The length from which products with a common operand share its transform.
int64_t sharing_from(const Ring& ring);

// The longest operands whose product takes hardly more time than the calls that lead to it.
int64_t longest_cheap_block(const Ring& ring);

// Picoseconds for a sum of two elements, in a long array.
double sum_cost(const Ring& ring);

// For work of this cost on elements. That which calls GMP stays on the caller's thread.
inline Team team_for(const Ring& ring, double cost) {
  return ring.characteristic.size() == 1 ? Team(cost) : Team();
}

}  // namespace libpoly::ring
