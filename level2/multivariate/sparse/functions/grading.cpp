#include "level2/multivariate/sparse/functions/grading.h"

#include "level2/multivariate/sparse/collector.h"
#include "level2/multivariate/sparse/termwise.h"

namespace libpoly::sparse {

Grading::Grading(const Polynomial& a, const Truncation& truncation)
    : steps(without_angles(truncation, a.ring)), order{Exponents(a.nvars()), -unbounded, 0} {
  std::erase_if(steps.rules, [&](const Rule& rule) {
    return grades_of(a, rule).low < 0 || rule.most > max_exponent;
  });
  for (Rule& rule : steps.rules) {
    rule.least = -unbounded;
    std::ranges::transform(order.weights, rule.weights, order.weights.begin(), std::plus());
    order.most = checked_exponent(order.most + std::max<int64_t>(rule.most, 0));
  }
}

Polynomial Grading::unbounded_terms(const Polynomial& a) const {
  return selected(a, [&](const Exponents& e) {
    return order.grade([&](int v) { return e[v]; }) == 0 && std::ranges::any_of(e, std::identity());
  });
}

// A single bound is on the order itself, so the window takes its place.
Truncation Grading::window(int64_t least, int64_t most) const {
  Truncation truncation = steps;
  if (truncation.rules.size() == 1) truncation.rules.clear();
  truncation.rules.push_back({order.weights, least, most});
  return truncation;
}

Polynomial Grading::slice(const Polynomial& a, int64_t least, int64_t most) const {
  return within(a, {{order.weights, least, most}});
}

Polynomial Grading::derived(const Polynomial& a) const {
  Collector c(a);
  each_term(a, [&](const uint64_t* term, const Exponents& e) {
    c.add(term, order.grade([&](int v) { return e[v]; }), e);
  });
  return c.scaled();
}

void report_unbounded() {
  fail(POLY_EINVAL, "the truncation does not bound the powers of every term of a");
}

}  // namespace libpoly::sparse
