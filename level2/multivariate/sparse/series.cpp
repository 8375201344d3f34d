// Powers and inverses, which truncate each product on the way as far as the answer allows.
#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/functions/grading.h"
#include "level2/multivariate/sparse/mul/merging.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/termwise.h"

namespace libpoly::sparse {
namespace {

int64_t bounded(int128 x) {
  return static_cast<int64_t>(std::clamp<int128>(x, -unbounded, unbounded));
}

// A power that nothing truncates is refused at once if it is past a limit.
void check_power(const Polynomial& a, int64_t e) {
  for (const Range& range : a.ranges()) {
    checked_exponent(int128{range.low} * e);
    checked_exponent(int128{range.high} * e);
  }
  if (a.ring.kind != POLY_RING_Z && a.ring.kind != POLY_RING_Q) return;
  double bits = 0;
  a.terms.each([&](const uint64_t* term) { bits = std::max(bits, z::log2_of(Whole(term))); });
  bits = (bits + std::log2(a.size()) + z::log2_of(a.denominator)) * static_cast<double>(e);
  require_gmp_room(a.size() > 1 ? bits * static_cast<double>(e) / 2 : bits, bits);
}

class Powers {
 public:
  Powers(const Polynomial& a, int64_t e, const Truncation& truncation)
      : a_(a), e_(e), truncation_(truncation) {
    for (const Rule& rule : truncation.rules) grades_.push_back(grades_of(a, rule));
  }

  // A square pays once a power has few more terms than all the copies of a that it would take.
  [[nodiscard]] Polynomial of(int64_t k) const {
    if (k == 1) return product(a_, one_like(a_), at(1));
    Polynomial result = of(k / 2);
    int64_t done = k / 2;
    if (result.size() / 4 / done <= a_.size()) result = product(result, result, at(done *= 2));
    while (done < k) result = product(result, a_, at(++done));
    return result;
  }

 private:
  // What the k-th power needs, given the factors that are still to come.
  [[nodiscard]] Truncation at(int64_t k) const {
    Truncation truncation = k > 1 || e_ == 1 ? truncation_ : Truncation{truncation_.rules, {}};
    for (size_t i = 0; Rule & rule : truncation.rules) {
      if (rule.least > -unbounded)
        rule.least = bounded(rule.least - int128{e_ - k} * grades_[i].high);
      rule.most = bounded(rule.most - int128{e_ - k} * grades_[i++].low);
    }
    return truncation;
  }

  const Polynomial& a_;
  int64_t e_;
  const Truncation& truncation_;
  Ranges grades_;
};

}  // namespace

Polynomial power(const Polynomial& a, int64_t e, const Truncation& truncation) {
  if (e == 0 || a.size() == 0)
    return product(e == 0 ? one_like(a) : sum(a, a, 1), one_like(a), truncation);
  if (truncation.keeps_all()) check_power(a, e);
  if (truncation.keeps_all() && a.ring.angles.empty())
    if (auto c = power_by_recurrence(a, e)) return std::move(*c);
  const Truncation steps = without_angles(truncation, a.ring);
  Polynomial c = Powers(a, e, steps).of(e);
  if (steps.rules.size() < truncation.rules.size()) return within(c, truncation.rules);
  return c;
}

// Newton's iteration. Where g is right below some order, a g - 1 starts there, and g less g times
// that is right to twice the order.
Polynomial inverse(const Polynomial& a, const Truncation& truncation) {
  Polynomial g = inverse_of_constant(a);
  const Grading grading(a, truncation);
  if (grading.unbounded_terms(a).size() > 0) report_unbounded();
  std::vector<int64_t> orders;
  for (int64_t most = grading.order.most; most > 0 && a.size() > 1; most /= 2)
    orders.push_back(most);
  for (int64_t known = 0; !orders.empty(); known = orders.back(), orders.pop_back()) {
    const Truncation step = grading.window(known + 1, orders.back());
    g = sum(g, product(g, product(a, g, step), step), -1);
  }
  return within(g, truncation.rules);
}

}  // namespace libpoly::sparse
