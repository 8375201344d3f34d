// Which terms of a product are kept.
#pragma once

#include "level2/multivariate/sparse/layout.h"

namespace libpoly::sparse {

// Past any sum of two degrees.
constexpr int64_t unbounded = 2 * max_exponent + 1;

// Every truncation by exponents is some of these: a linear form, and the values that it may take.
struct Rule {
  template <class Exponent>
  [[nodiscard]] int64_t grade(Exponent exponent_of) const {
    __int128_t sum = 0;
    for (int v = 0; v < std::ssize(weights); ++v)
      sum += static_cast<__int128_t>(weights[v]) * exponent_of(v);
    return checked_exponent(sum);
  }

  std::vector<int64_t>
      weights;  // under 2^40 in size, for as many variables as the polynomials have
  int64_t least = -unbounded, most = unbounded;
};

struct SmallParameter {
  double parameter;
  int64_t order;
};

struct Truncation {
  [[nodiscard]] bool by_magnitude() const { return threshold > 0 || !small_parameters.empty(); }
  [[nodiscard]] bool keeps_all() const { return rules.empty() && !by_magnitude(); }

  std::vector<Rule> rules;
  std::vector<SmallParameter> small_parameters;
  double threshold = 0;
};

}  // namespace libpoly::sparse
