// How large exact coefficients and their sums get. Residues count as the nearest to 0.
#pragma once

#include "level2/multivariate/sparse/mul/problem.h"

namespace libpoly::sparse {

struct Heights {
  explicit Heights(const Problem& problem);

  int64_t a_bits = 0, b_bits = 0;
  double sum_bits = 0;  // over the logarithm of the sum of the sizes of any one sum's terms
};

}  // namespace libpoly::sparse
