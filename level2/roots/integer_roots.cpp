#include "level2/roots/integer_roots.h"

#include <numeric>

#include "level2/generic/gcd.h"
#include "level2/roots/descartes.h"
#include "level2/z/gcd/gcd.h"
#include "level2/z/mul/mul.h"
#include "level2/zp/ring.h"
#include "runtime/interrupt.h"

namespace libpoly::roots {
namespace {

using Views = std::vector<Mpz>;

struct Root : Bracket {
  int64_t multiplicity;
};

int sign_at(View a, const Rational& x) {
  const Integer value = z::evaluate(a, x.numerator, x.denominator);
  return mpz_sgn(&value);
}

// a = x^zeros r(x^step).
struct Deflated {
  explicit Deflated(View a) : zeros(std::ranges::find_if_not(a, z::is_zero) - a.begin()) {
    for (int64_t i = zeros + 1; i < std::ssize(a) && step != 1; ++i)
      if (!z::is_zero(a[i])) step = std::gcd(step, i - zeros);
    step = std::max<int64_t>(step, 1);
    for (int64_t i = zeros; i < std::ssize(a); i += step) r.push_back(a[i]);
  }

  [[nodiscard]] Views inflated(View part) const {
    Views a((part.size() - 1) * step + 1, z::zero_view());
    for (size_t i = 0; i < part.size(); ++i) a[i * step] = part[i];
    return a;
  }

  int64_t zeros, step = 0;
  Views r;
};

// One prime shows it for most polynomials, in a fraction of the time that factors would take.
bool plainly_square_free(View a) {
  const Modulus p(998244353);
  const zp::Ring field(p, zp::Ring::prime);
  const int64_t n = std::ssize(a);
  ring::Room room(field, 3 * n);
  ring::Poly f = room.next(n), derivative = room.next(n - 1), common = room.next(n);
  for (int64_t i = 0; i < n; ++i) *f[i] = mpz_fdiv_ui(&a[i], p.n);
  for (int64_t i = 1; i < n; ++i) *derivative[i - 1] = p.mul(*f[i], i);
  if (*f.lead() == 0) return false;
  ring::gcd(field, common, f, derivative.trimmed(), POLY_ALG_AUTO);
  return common.length == 1;
}

// A polynomial with the same real roots, all simple.
class SimplePart {
 public:
  // With at most one change of sign on each side, it is its own.
  explicit SimplePart(View a) : part_(a) {
    if ((Side(a, 1).most <= 1 && Side(a, -1).most <= 1) || plainly_square_free(a)) return;
    factors_ = z::SquareFree(a).factors;
    product_ = factors_[0].poly;
    for (size_t i = 1; i < factors_.size(); ++i)
      product_ = z::product_of(product_, factors_[i].poly);
    part_ = product_;
  }

  operator View() const { return part_; }

  [[nodiscard]] int64_t multiplicity(const Bracket& root) const {
    for (size_t i = 0; i + 1 < factors_.size(); ++i) {
      const IntegerPolynomial f(factors_[i].poly);
      if (value_at(f, root.lo).sign() * value_at(f, root.hi).sign() <= 0)
        return factors_[i].multiplicity;
    }
    return factors_.empty() ? 1 : factors_.back().multiplicity;
  }

 private:
  std::vector<z::SquareFree::Factor> factors_;
  Integers product_;
  View part_;
};

// A number whose k-th power lies strictly between u >= 0 and v.
Dyadic root_between(const Dyadic& u, const Dyadic& v, int64_t k) {
  for (int64_t unit = v.top() / k - 2, step = 2;; unit -= step, step *= 2) {
    z::require_room(8, v.top() - k * unit);
    Dyadic x(u.floor(k * unit), unit);
    mpz_root(&x.mantissa, &x.mantissa, k);
    mpz_add_ui(&x.mantissa, &x.mantissa, 1);
    if (Dyadic(z::power(x.mantissa, k), k * unit) < v) return std::move(x).shortest();
  }
}

void mirror(std::vector<Root>& roots) {
  std::ranges::reverse(roots);
  for (Root& root : roots) root = {{-root.hi, -root.lo}, root.multiplicity};
}

// The k-th roots of all the positive roots, whose intervals have gaps between them.
void take_roots(std::vector<Root>& roots, int64_t k) {
  Dyadic lo = roots.empty() ? Dyadic() : root_between({}, roots[0].lo, k);
  for (size_t i = 0; i < roots.size(); ++i) {
    check_interrupt();
    const Dyadic y = Dyadic(roots[i].hi).shortest();
    const Dyadic hi = root_between(y, i + 1 < roots.size() ? roots[i + 1].lo : y * Dyadic(1, k), k);
    Dyadic x(0, y.exponent / k);
    const bool exact =
        roots[i].exact() && y.exponent % k == 0 && mpz_root(&x.mantissa, &y.mantissa, k) != 0;
    roots[i] = {{exact ? x : lo, exact ? x : hi}, roots[i].multiplicity};
    lo = hi;
  }
}

class Finder {
 public:
  Finder(View a, const Request& request)
      : request_(request), a_(a), simple_(a_.r), inflated_(a_.inflated(simple_)) {}

  [[nodiscard]] std::vector<Interval> run() const {
    const Side negative(simple_, -1), positive(simple_, 1);
    const double share =
        a_.step % 2 == 0
            ? 0
            : static_cast<double>(negative.most) /
                  static_cast<double>(std::max<int64_t>(1, negative.most + positive.most));
    std::vector<Root> above = on_side(positive, 0, 1 - share),
                      roots = a_.step % 2 == 0 ? above : on_side(negative, 1 - share, share);
    if (a_.step % 2 == 0) mirror(roots);
    if (a_.zeros > 0) roots.push_back({{}, a_.zeros});
    std::ranges::move(above, std::back_inserter(roots));
    std::erase_if(roots, [&](const Root& root) { return !wanted(root.lo, root.hi); });
    if (request_.width) refine(roots, log2_below(*request_.width));

    std::vector<Interval> intervals;
    for (const Root& root : roots) {
      Interval interval{root.lo.rational(), root.hi.rational(), root.multiplicity};
      if (root.exact() || clip(interval)) intervals.push_back(std::move(interval));
    }
    return intervals;
  }

 private:
  [[nodiscard]] bool wanted(const Dyadic& lo, const Dyadic& hi) const {
    return (!request_.from || compare(hi.rational(), *request_.from) >= 0) &&
           (!request_.to || compare(lo.rational(), *request_.to) <= 0);
  }

  [[nodiscard]] std::vector<Root> on_side(const Side& side, double done, double share) const {
    Search search{{}, INT64_MAX, done, share};
    if (a_.step == 1 && (request_.from || request_.to))
      search.wanted = [&](const Dyadic& lo, const Dyadic& hi) { return wanted(lo, hi); };
    const IntegerPolynomial f(simple_);
    std::vector<Root> roots;
    for (Bracket& bracket : isolate(f, side, search).value_or(std::vector<Bracket>())) {
      if (a_.zeros > 0 || a_.step > 1) bracket.move_away_from(f, {});
      if (a_.step > 1 && !roots.empty()) bracket.move_away_from(f, roots.back().hi);
      const int64_t multiplicity = simple_.multiplicity(bracket);
      roots.push_back({std::move(bracket), multiplicity});
    }
    if (a_.step == 1) return roots;
    if (side.direction < 0) mirror(roots);
    take_roots(roots, a_.step);
    if (side.direction < 0) mirror(roots);
    return roots;
  }

  void refine(std::vector<Root>& roots, int64_t log_width) const {
    const IntegerPolynomial f(inflated_);
    const double calls =
        20 * static_cast<double>(roots.size()) * static_cast<double>(inflated_.size());
    z::gmp_team(calls * static_cast<double>(tuned(Threshold::gmp_call_cost)))
        .run(std::ssize(roots), [&](int64_t i, int /*worker*/) { roots[i].refine(f, log_width); });
  }

  // At the ends of the request. Returns whether the root is within them.
  bool clip(Interval& interval) const {
    return (!request_.from || clip(interval.lo, interval.hi, *request_.from, 1)) &&
           (!request_.to || clip(interval.hi, interval.lo, *request_.to, -1));
  }

  bool clip(Rational& outer, Rational& inner, const Rational& end, int inwards) const {
    if (inwards * compare(end, outer) <= 0) return true;
    if (inwards * compare(end, inner) > 0) return false;
    const int sign = sign_at(inflated_, end);
    if (sign != 0 && sign == sign_at(inflated_, inner)) return false;
    if (sign == 0) inner = end;
    outer = end;
    return true;
  }

  const Request& request_;
  Deflated a_;
  SimplePart simple_;
  Views inflated_;
};

}  // namespace

std::vector<Interval> real_roots(View a, const Request& request) {
  return Finder(a, request).run();
}

// The ends move in to dyadic points, ever nearer, until those still have the root between them.
Interval refined(View a, const Interval& interval, const Rational& width) {
  const Deflated deflated(a);
  const SimplePart simple(deflated.r);
  Views part = deflated.inflated(simple);
  if (deflated.zeros > 0) part.insert(part.begin(), z::zero_view());
  const int order = compare(interval.lo, interval.hi), sign = sign_at(part, interval.lo);
  if (order == 0 && sign == 0) return interval;
  if (order >= 0 || sign * sign_at(part, interval.hi) >= 0)
    fail(POLY_EINVAL, "lo and hi do not isolate a root");
  const IntegerPolynomial f(part);
  for (int64_t bits = z::bits_of(interval.lo.denominator) + z::bits_of(interval.hi.denominator);;
       bits *= 2) {
    Dyadic lo(Dyadic(interval.lo.numerator).floor(-bits), -bits),
        hi(Dyadic(interval.hi.numerator).floor(-bits), -bits);
    mpz_cdiv_q(&lo.mantissa, &lo.mantissa, &interval.lo.denominator);
    mpz_fdiv_q(&hi.mantissa, &hi.mantissa, &interval.hi.denominator);
    Bracket bracket{lo, hi, value_at(f, lo), value_at(f, hi)};
    if (bracket.at_lo.sign() != sign || bracket.at_hi.sign() != -sign) continue;
    bracket.refine(f, log2_below(width));
    return {bracket.lo.rational(), bracket.hi.rational()};
  }
}

}  // namespace libpoly::roots
