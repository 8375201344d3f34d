// The real solutions of a zero-dimensional regular chain over the integers.
#pragma once

#include "level3/solve/real_point.h"

namespace libpoly::chain {

// In order. Fails as poly_q_real_solutions does.
std::vector<Point> real_solutions(const std::vector<Polynomial>& polynomials);

}  // namespace libpoly::chain
