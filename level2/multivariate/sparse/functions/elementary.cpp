// The constant term c is taken out first: a is c + u for exp, sin and cos, and c (1 + u) for log
// and powers. With Euler's derivation D (grading.h), the functions of u solve
//
//   f = exp u         D f = f D u
//   f = log(1 + u)    D f = D u - u D f
//   f = (1 + u)^e     D f = e f D u - u D f
//   s, c = sin, cos   D s = c D u,  D c = -s D u
//
// which recurrence.h does with the pairs of terms of one truncated product, or of two.
//
// Taylor's series, at a product for each power of u, serves where that cannot. One case is a term
// of order 0, whose powers only a rule on magnitude ends. The other is a modulus that divides an
// order, although no denominator of the series. The integers go through the rationals.
#include "level2/multivariate/sparse/functions/elementary.h"

#include <cinttypes>
#include <numeric>

#include "level2/generic/factor_found.h"
#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/functions/recurrence.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/termwise.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {
namespace {

// Polynomials cannot be copied, as a list in braces would.
template <class T, class... More>
std::vector<T> list_of(T first, More... more) {
  std::vector<T> all;
  all.push_back(std::move(first));
  (all.push_back(std::move(more)), ...);
  return all;
}

Polynomial scaled(const Polynomial& a, const Polynomial& constant) {
  return multiply(a, constant, {});
}

Polynomial plus_one(const Polynomial& a) { return sum(a, one_like(a), 1); }

// Whether 1, 2, ..., most are units modulo n.
bool are_units(int64_t most, const Integer& n) {
  if (mpz_cmp_si(&n, most) <= 0) return false;
  Pace pace;
  for (int64_t k = 2; k <= most && (k >= INT32_MAX || mpz_cmp_si(&n, k * k) >= 0); ++k) {
    pace.spend(z::limbs_of(n));
    if (mpz_divisible_ui_p(&n, k) != 0) return false;
  }
  return true;
}

// The functions of a series u without a constant term, within the steps of its grading.
class Nilpotent {
 public:
  Nilpotent(const Polynomial& u, const Truncation& truncation)
      : grading_(u, truncation), u_(within(u, grading_.steps.rules)) {
    if (const Polynomial level = grading_.unbounded_terms(u_); level.size() > 0) {
      if (!truncation.by_magnitude()) report_unbounded();
      if (sum_of_sizes(level) >= 1)
        fail(POLY_EINVAL,
             "the terms of a that no degree bounds are too large for their powers to "
             "die out: their sizes must add up to under 1, or under the constant term "
             "for a logarithm or a power");
      graded_ = false;
    } else if (u_.ring.kind == POLY_RING_ZN && u_.size() > 0) {
      const int64_t powers = highest_power(), orders = grading_.order.most;
      if (!are_units(powers, u_.ring.n))
        fail(ring::not_a_unit(),
             "the characteristic is too small: this order needs inverses of 1 to %" PRId64, powers);
      graded_ = orders / 1024 <= powers && are_units(orders, u_.ring.n);
    }
  }

  [[nodiscard]] Polynomial exp() const {
    if (!graded_) return plus_one(taylor_sums(1, over)[0]);
    return plus_one(solved(list_of(du()), list_of(Coupling{0, 0, du()}))[0]);
  }

  [[nodiscard]] Polynomial log_of_one_plus() const {
    if (graded_) return std::move(solved(list_of(du()), list_of(minus_u_df()))[0]);
    const auto next = [](const Polynomial& x, int64_t k) {
      return k == 1 ? copy_of(x) : over(times(x, 1 - k), k);
    };
    return std::move(taylor_sums(1, next)[0]);
  }

  [[nodiscard]] Polynomial power_of_one_plus(const Polynomial& e) const {
    if (graded_)
      return plus_one(solved(list_of(scaled(du(), e)),
                             list_of(Coupling{0, 0, scaled(du(), e)}, minus_u_df()))[0]);
    const auto next = [&](const Polynomial& x, int64_t k) {
      return over(scaled(x, sum(e, times(one_like(e), k - 1), -1)), k);
    };
    return plus_one(taylor_sums(1, next)[0]);
  }

  [[nodiscard]] std::pair<Polynomial, Polynomial> sin_cos() const {
    const auto next = [](const Polynomial& x, int64_t k) { return over(x, k % 2 == 0 ? -k : k); };
    std::vector<Polynomial> both =
        graded_ ? solved(list_of(du(), zero_like(u_)),
                         list_of(Coupling{0, 1, du()}, Coupling{1, 0, times(du(), -1)}))
                : taylor_sums(2, next);
    return {std::move(both[0]), plus_one(both[1])};
  }

 private:
  using Step = std::function<Polynomial(const Polynomial&, int64_t)>;

  [[nodiscard]] Polynomial du() const { return grading_.derived(u_); }
  [[nodiscard]] Coupling minus_u_df() const { return {0, 0, times(u_, -1), true}; }

  [[nodiscard]] std::vector<Polynomial> solved(std::vector<Polynomial> sources,
                                               const std::vector<Coupling>& couplings) const {
    return solve_recurrence(std::move(sources), couplings, grading_);
  }

  // A bound on the powers of u that have terms within the steps.
  [[nodiscard]] int64_t highest_power() const {
    int64_t highest = grading_.order.most / grades_of(u_, grading_.order).low;
    for (const Rule& rule : grading_.steps.rules)
      if (const int64_t least = grades_of(u_, rule).low; least > 0)
        highest = std::min(highest, rule.most / least);
    return highest;
  }

  // Term 0 is 1, and term k is next(u times the one before, k). Those from 1 on go to `count` sums
  // in turn.
  [[nodiscard]] std::vector<Polynomial> taylor_sums(int count, const Step& next) const {
    std::vector<Polynomial> sums;
    while (std::ssize(sums) < count) sums.push_back(zero_like(u_));
    Polynomial term = one_like(u_);
    for (int64_t k = 1; (term = product(term, u_, grading_.steps)).size() > 0; ++k) {
      check_interrupt();
      term = next(term, k);
      sums[(k - 1) % count] = sum(sums[(k - 1) % count], term, 1);
    }
    return sums;
  }

  Grading grading_;
  Polynomial u_;
  bool graded_ = true;
};

// The u of a = c (1 + u).
Polynomial relative_rest(const Polynomial& a, const Polynomial& c) {
  return scaled(sum(a, c, -1), inverse_of_constant(c));
}

Polynomial nonzero_constant(const Polynomial& a, bool negative_power) {
  Polynomial c = constant_term(a);
  if (c.size() == 0)
    fail(negative_power ? POLY_EDIVZERO : POLY_EINVAL,
         "the constant term of a is 0, so this power is no series");
  return c;
}

Polynomial power_from(const Polynomial& a, const Polynomial& c, const Polynomial& c_to_the_e,
                      const Polynomial& e, const Truncation& truncation) {
  const Nilpotent u(relative_rest(a, c), truncation);
  return within(scaled(u.power_of_one_plus(e), c_to_the_e), truncation.rules);
}

Polynomial over_rationals(const Polynomial& a) { return in_ring(copy_of(a), POLY_RING_Q); }

}  // namespace

Polynomial elementary(Elementary function, const Polynomial& a, const Truncation& truncation) {
  if (a.ring.kind == POLY_RING_Z)
    return in_ring(elementary(function, over_rationals(a), truncation), POLY_RING_Z);
  if (function == Elementary::sin) return sin_cos(a, truncation).first;
  if (function == Elementary::cos) return sin_cos(a, truncation).second;
  const Polynomial c = constant_term(a), image = of_constant(function, c);
  return within(function == Elementary::exp
                    ? scaled(Nilpotent(sum(a, c, -1), truncation).exp(), image)
                    : sum(Nilpotent(relative_rest(a, c), truncation).log_of_one_plus(), image, 1),
                truncation.rules);
}

std::pair<Polynomial, Polynomial> sin_cos(const Polynomial& a, const Truncation& truncation) {
  const Polynomial c = constant_term(a), sin_c = of_constant(Elementary::sin, c),
                   cos_c = of_constant(Elementary::cos, c);
  auto [sine, cosine] = Nilpotent(sum(a, c, -1), truncation).sin_cos();
  if (c.size() > 0) {
    Polynomial turned = sum(scaled(sine, cos_c), scaled(cosine, sin_c), 1);
    cosine = sum(scaled(cosine, cos_c), scaled(sine, sin_c), -1);
    sine = std::move(turned);
  }
  return {within(sine, truncation.rules), within(cosine, truncation.rules)};
}

// Modulo n, a whole power divides by no order.
Polynomial rational_power(const Polynomial& a, int64_t numerator, int64_t denominator,
                          const Truncation& truncation) {
  const int64_t common = std::gcd(numerator, denominator), p = numerator / common,
                q = denominator / common;
  if (q == 1 && p >= 0) return power(a, p, truncation);
  if (a.ring.kind == POLY_RING_Z)
    return in_ring(rational_power(over_rationals(a), p, q, truncation), POLY_RING_Z);
  if (a.size() == 0 && p > 0) return zero_like(a);
  if (q == 1 && a.ring.kind == POLY_RING_ZN)
    return power(inverse(a, Grading(a, truncation).steps), -p, truncation);
  const Polynomial c = nonzero_constant(a, p < 0), c_to_the_e = power_of_constant(c, p, q);
  return power_from(a, c, c_to_the_e, over(times(one_like(a), p), q), truncation);
}

Polynomial real_power(const Polynomial& a, double e, const Truncation& truncation) {
  if (e == std::trunc(e)) return rational_power(a, static_cast<int64_t>(e), 1, truncation);
  if (a.size() == 0 && e > 0) return zero_like(a);
  const Polynomial c = nonzero_constant(a, e < 0);
  return power_from(a, c, power_of_constant(c, e), real_like(a, e), truncation);
}

}  // namespace libpoly::sparse
