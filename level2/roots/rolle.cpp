#include "level2/roots/rolle.h"

#include "level2/roots/side.h"
#include "level2/z/gcd/gcd.h"

namespace libpoly::roots {
namespace {

// The positive roots of f, from its critical points in ascending order.
class Walk {
 public:
  explicit Walk(const IntegerPolynomial& f) : f_(f), at_last_(value_at(f, {})) {}

  std::vector<Root> past(std::vector<Root> critical_points) && {
    for (Root& point : critical_points) pass(point);
    if (at_last_.sign() == -mpz_sgn(&f_.coefficients().back())) {
      const Dyadic bound(1, Side(f_, 1).log_bound);
      reach(bound, value_at(f_, bound));
    }
    return std::move(roots_);
  }

 private:
  // The bits that a bracket gains in one round before an exact test is worth its time.
  static constexpr int64_t patience = 128;

  // On the way there is one simple root if the sign changes, and else none.
  void reach(const Dyadic& x, Dyadic value) {
    if (at_last_.sign() * value.sign() < 0) roots_.push_back({{last_, x, at_last_, value}, 1, f_});
    last_ = x;
    at_last_ = std::move(value);
  }

  void pass(Root& point) {
    for (int64_t gain = 2;; gain *= 2) {
      const std::optional<int64_t> expected = expected_top(point, gain);
      Dyadic at_lo = value_at(f_, point.lo, 3, expected),
             at_hi = point.exact() ? at_lo : value_at(f_, point.hi, 3, expected);
      if (point.exact() ? at_lo.sign() == 0 : gain == patience && vanishes_at(point)) {
        ++point.multiplicity;
        roots_.push_back(std::move(point));
        at_last_ = {};
        return;
      }
      if (point.exact() || ends_tell(point, at_lo, at_hi)) {
        reach(point.lo, std::move(at_lo));
        return reach(point.hi, std::move(at_hi));
      }
      point.refine(point.simple_in, (point.hi - point.lo).ceil_log2() - gain);
    }
  }

  // After many rounds f is close to a double root, and so about as small as the width squared.
  [[nodiscard]] std::optional<int64_t> expected_top(const Root& point, int64_t gain) const {
    if (gain < patience || point.exact()) return {};
    const std::optional<int64_t> spread = point.spread(f_.degree());
    return spread ? std::optional(largest_term(f_, point.lo) + 2 * *spread) : std::nullopt;
  }

  // f / x^k turns at most once in the bracket. So unlike signs at its ends mean one simple root.
  // Like signs mean none if it starts away from 0, or is too far from 0 to get there: by Taylor's
  // theorem at the critical point, it moves by under half the curvature times the width squared.
  [[nodiscard]] bool ends_tell(const Root& point, const Dyadic& at_lo, const Dyadic& at_hi) const {
    if (at_lo.sign() * at_hi.sign() <= 0)
      return at_lo.sign() * at_hi.sign() < 0 && point.multiplicity % 2 == 1;
    if (point.multiplicity % 2 == 0) return true;  // it does not turn at all
    if (point.multiplicity == 1 && point.at_lo.sign() == at_lo.sign()) return true;
    const std::optional<int64_t> spread = point.spread(f_.degree());
    return spread && at_lo.top() - 2 >= point.curvature(f_) + 2 * *spread;
  }

  // The point is the only root of its polynomial in the bracket, and simple. So it is of any
  // factor.
  bool vanishes_at(const Root& point) {
    if (point.simple_in.coefficients().data() != common_with_) {
      common_ = z::Gcd(f_.deflated(), point.simple_in.deflated(), z::Gcd::alone).gcd;
      common_with_ = point.simple_in.coefficients().data();
    }
    const IntegerPolynomial common(common_, f_.exponents().step);
    return value_at(common, point.lo).sign() != value_at(common, point.hi).sign();
  }

  IntegerPolynomial f_;
  Dyadic last_, at_last_;  // how far the walk has come, and the value there
  std::vector<Root> roots_;
  Integers common_;  // the last gcd, and what it was taken with
  const Mpz* common_with_ = nullptr;
};

}  // namespace

std::optional<RolleChain::Link> RolleChain::Link::next() const {
  if (Side(polynomial(), 1).most <= 1) return {};
  size_t k = 1;
  while (mpz_sgn(&coefficients[k]) == mpz_sgn(&coefficients[0])) ++k;
  z::require_growth(coefficients, 64);
  Link g{{}, {}, step};
  for (size_t i = 0; i < coefficients.size(); ++i) {
    if (i == k) continue;
    mpz_mul_si(&g.coefficients.emplace_back(), &coefficients[i], exponents[i] - exponents[k]);
    g.exponents.push_back(exponents[i]);
  }
  return g;
}

void RolleChain::Link::mirror() {
  for (size_t i = 0; i < coefficients.size(); ++i)
    if (step * exponents[i] % 2 == 1) mpz_neg(&coefficients[i], &coefficients[i]);
}

std::vector<Root> RolleChain::isolate(const IntegerPolynomial& f, int direction) {
  const size_t first = links_.size();
  const Exponents exponents = f.exponents();
  links_.push_back({Integers(f.coefficients()), {}, exponents.step});
  for (int64_t i = 0; i < exponents.count; ++i)
    links_.back().exponents.push_back(exponents.deflated(i));
  if (direction < 0) links_.back().mirror();
  while (std::optional<Link> g = links_.back().next()) links_.push_back(std::move(*g));

  std::vector<Root> roots;
  for (size_t i = links_.size(); i-- > first;)
    roots = Walk(links_[i].polynomial()).past(std::move(roots));
  if (direction > 0) return roots;
  for (size_t i = first; i < links_.size(); ++i) links_[i].mirror();
  for (Root& root : roots) root.mirror();
  std::ranges::reverse(roots);
  return roots;
}

}  // namespace libpoly::roots
