// Products of matrices modulo a word.
#pragma once

#include "kernels/kernels.h"

namespace libpoly {

// The narrowest kernel that holds sums of `terms` products; if `for_matrices`, one that takes them.
const Schoolbook& schoolbook_for(const Kernels& set, uint64_t n, int64_t terms,
                                 bool for_matrices = false);

// For any inner dimension from 1 up.
void multiply_matrices(const MatrixProduct& product, const Modulus& modulus);

// Picoseconds for one entry of the result.
double matrix_entry_cost(uint64_t n, int64_t inner);

}  // namespace libpoly
