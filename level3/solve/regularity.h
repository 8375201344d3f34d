// The test that a chain is regular: that no leading coefficient is a zero divisor modulo the
// polynomials before it.
#pragma once

#include "level2/multivariate/dense/polynomial.h"

namespace libpoly::chain {

// Fails as poly_q_real_solutions does, also if a polynomial lacks its variable. A very large chain
// may pass although it is not regular.
void check_regular(std::span<const dense::Polynomial> polynomials);

[[noreturn]] void report_zero_divisor(int level);

}  // namespace libpoly::chain
