// Powers and inverses, which truncate each product on the way as far as the answer allows.
#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/mul/mul.h"

namespace libpoly::sparse {
namespace {

Range grades_of(const Polynomial& a, const Rule& rule) {
  Range range;
  a.terms.each([&](const uint64_t* term) {
    range.include(rule.grade([&](int v) { return a.exponent(term, v); }));
  });
  return range;
}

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
    if (k == 1) return multiply(a_, one_like(a_), at(1));
    Polynomial result = of(k / 2);
    int64_t done = k / 2;
    if (result.size() / 4 / done <= a_.size()) result = multiply(result, result, at(done *= 2));
    while (done < k) result = multiply(result, a_, at(++done));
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
    return multiply(e == 0 ? one_like(a) : sum(a, a, 1), one_like(a), truncation);
  if (truncation.keeps_all()) check_power(a, e);
  return Powers(a, e, truncation).of(e);
}

// Newton's iteration, by the sum of the degrees that no term lowers. Where g is right below some
// order, a g - 1 starts there, and g less g times that is right to twice the order.
Polynomial inverse(const Polynomial& a, const Truncation& truncation) {
  Polynomial g = inverse_of_constant(a);
  Truncation steps{{}, truncation.small_parameters, truncation.threshold};
  Rule order{std::vector<int64_t>(a.nvars())};
  int64_t most = 0, constants = 0;
  for (const Rule& rule : truncation.rules) {
    if (grades_of(a, rule).low < 0 || rule.most > max_exponent) continue;
    steps.rules.push_back({rule.weights, -unbounded, rule.most});
    std::ranges::transform(order.weights, rule.weights, order.weights.begin(), std::plus());
    most = checked_exponent(most + std::max<int64_t>(rule.most, 0));
  }
  a.terms.each([&](const uint64_t* term) {
    constants += order.grade([&](int v) { return a.exponent(term, v); }) == 0 ? 1 : 0;
  });
  if (constants > 1)
    fail(POLY_EINVAL, "the truncation does not bound the powers of every term of a");
  std::vector<int64_t> orders;
  for (; most > 0 && a.size() > 1; most /= 2) orders.push_back(most);
  steps.rules.push_back(order);
  for (int64_t known = 0; !orders.empty(); known = orders.back(), orders.pop_back()) {
    steps.rules.back().least = known + 1;
    steps.rules.back().most = orders.back();
    g = sum(g, multiply(g, multiply(a, g, steps), steps), -1);
  }
  return multiply(g, one_like(a), {truncation.rules, {}});
}

}  // namespace libpoly::sparse
