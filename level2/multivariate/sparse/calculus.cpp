// In the form of poisson/waves.h, the derivative of the wave with exponents e, by the angle v, is
// -e[v] times the wave with exponents -e. That holds of sines and cosines alike.
#include "level2/multivariate/sparse/calculus.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/collector.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/termwise.h"

namespace libpoly::sparse {

Polynomial partial_derivative(const Polynomial& a, int variable) {
  if (!a.ring.is_angle(variable)) return derivative(a, variable);
  Collector c(a);
  each_term(a, [&](const uint64_t* term, Exponents& e) {
    reflect(a.ring, e);
    c.add(term, e[variable], e);
  });
  return c.scaled();
}

Polynomial integral(const Polynomial& a, int variable) {
  const bool angle = a.ring.is_angle(variable);
  Collector c(a);
  each_term(a, [&](const uint64_t* term, Exponents& e) {
    const int64_t divisor = angle ? e[variable] : ++e[variable];
    if (divisor == 0)
      fail(POLY_EINVAL, "a has a term %s",
           angle ? "without that angle, whose integral is not periodic: subtract the average"
                 : "with the exponent -1, whose integral is a logarithm");
    if (angle) reflect(a.ring, e);
    c.add(term, divisor, e);
  });
  return c.divided();
}

Polynomial poisson_bracket(const Polynomial& a, const Polynomial& b,
                           const std::vector<int>& coordinates, const std::vector<int>& momenta,
                           const Truncation& truncation) {
  const auto part = [&](int in_a, int in_b) {
    return product(partial_derivative(a, in_a), partial_derivative(b, in_b), truncation);
  };
  Polynomial c = zero_like(a);
  for (size_t i = 0; i < coordinates.size(); ++i)
    c = sum(c, sum(part(coordinates[i], momenta[i]), part(momenta[i], coordinates[i]), -1), 1);
  return c;
}

}  // namespace libpoly::sparse
