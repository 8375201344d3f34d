#include "level2/roots/integer_roots.h"

#include "level2/roots/descartes.h"
#include "level2/roots/rolle.h"
#include "level2/roots/small/small_roots.h"
#include "level2/roots/structure.h"
#include "level2/z/small.h"

namespace libpoly::roots {
namespace {

std::optional<Rational> copy_of(mpq_srcptr x) {
  if (x == nullptr) return {};
  return Rational(Integer(*mpq_numref(x)), Integer(*mpq_denref(x)));
}

// With at most one change of sign on each side, a polynomial is its own simple part.
void make_simple(SimplePart& simple) {
  if (Side(simple, 1).most > 1 || Side(simple, -1).most > 1) simple.find();
}

void mirror(std::vector<Root>& roots) {
  std::ranges::reverse(roots);
  for (Root& root : roots) root.mirror();
}

// The general algorithms, which go on from what the doubles have found.
class Finder {
 public:
  Finder(View a, const Request& request, const SmallRoots& small)
      : from_(copy_of(request.from)),
        to_(copy_of(request.to)),
        width_(request.width),
        small_(small),
        a_(small.isolated() ? small.simple_part() : a),
        simple_(a_.polynomial().coefficients()) {}

  std::vector<Interval> run() && {
    std::vector<Root> roots = small_.isolated() ? small_.unfinished(a_.polynomial()) : isolate();
    std::erase_if(roots, [&](const Root& root) { return !wanted(root.lo, root.hi); });
    if (width_ != nullptr) refine(roots, log2_below(width_));

    std::vector<Interval> intervals;
    intervals.reserve(roots.size());
    for (const Root& root : roots) {
      Interval interval{root.lo.rational(), root.hi.rational(), root.multiplicity};
      if (root.exact() ? wanted(root.lo, root.hi) : clip(interval, root.simple_in))
        intervals.push_back(std::move(interval));
    }
    return intervals;
  }

 private:
  [[nodiscard]] bool is_even() const { return a_.step() % 2 == 0; }

  [[nodiscard]] bool wanted(const Dyadic& lo, const Dyadic& hi) const {
    return (!from_ || compare(hi.rational(), *from_) >= 0) &&
           (!to_ || compare(lo.rational(), *to_) <= 0);
  }

  std::vector<Root> isolate() {
    if (!a_.has_few_terms()) make_simple(simple_);
    const IntegerPolynomial f = a_.has_few_terms() ? a_.polynomial() : IntegerPolynomial(simple_);
    const Side negative(f, -1), positive(f, 1);
    const double share =
        is_even() ? 0
                  : static_cast<double>(negative.most) /
                        static_cast<double>(std::max<int64_t>(1, negative.most + positive.most));
    std::vector<Root> above = on_side(positive, 0, 1 - share),
                      roots = is_even() ? above : on_side(negative, 1 - share, share);
    if (is_even()) mirror(roots);
    if (a_.zeros() > 0) roots.push_back({{}, a_.zeros()});
    std::ranges::move(above, std::back_inserter(roots));
    return roots;
  }

  std::vector<Root> on_side(const Side& side, double done, double share) {
    if (!a_.has_few_terms()) return by_descartes(side, {{}, INT64_MAX, done, share});
    const std::optional<Rational>& far_end = side.direction > 0 ? to_ : from_;
    if (!is_even() && far_end && side.direction * mpz_sgn(&far_end->numerator) <= 0) return {};
    std::vector<Root> roots = chain_.isolate(a_.polynomial(), side.direction);
    if (a_.zeros() > 0)
      for (Root& root : roots) root.move_away_from(root.simple_in, {});
    return roots;
  }

  // In the variable x^step.
  [[nodiscard]] std::vector<Root> by_descartes(const Side& side, Search search) const {
    const int64_t step = a_.step();
    if (step == 1 && (from_ || to_))
      search.wanted = [&](const Dyadic& lo, const Dyadic& hi) { return wanted(lo, hi); };
    const IntegerPolynomial f(simple_);
    std::vector<Root> roots;
    for (Bracket& bracket : roots::isolate(f, side, search).value_or(std::vector<Bracket>())) {
      if (a_.zeros() > 0 || step > 1) bracket.move_away_from(f, {});
      if (step > 1 && !roots.empty()) bracket.move_away_from(f, roots.back().hi);
      const int64_t multiplicity = simple_.multiplicity(bracket);
      roots.push_back({std::move(bracket), multiplicity, IntegerPolynomial(simple_, step)});
    }
    if (step == 1) return roots;
    if (side.direction < 0) mirror(roots);
    take_roots(roots, step);
    if (side.direction < 0) mirror(roots);
    return roots;
  }

  // Of a root and its mirror image, only the positive one is worked on. Their multiplicities may
  // differ, since the simple part alone may be even.
  void refine(std::vector<Root>& roots, int64_t log_width) const {
    const int64_t count = std::ssize(roots), images = is_even() && !from_ && !to_ ? count / 2 : 0;
    const int64_t weight = 1 + std::max<int64_t>(0, -log_width) / 512;  // of a call on long numbers
    const double calls = 20 * static_cast<double>(count - images) * static_cast<double>(weight) *
                         static_cast<double>(a_.polynomial().exponents().count);
    z::gmp_team(calls * static_cast<double>(tuned(Threshold::gmp_call_cost)))
        .run(count - images, [&](int64_t i, int /*worker*/) {
          Root& root = roots[images + i];
          root.refine(root.simple_in, log_width);
        });
    for (int64_t i = 0; i < images; ++i)
      (static_cast<Bracket&>(roots[i]) = roots[count - 1 - i]).mirror();
  }

  // At the ends of the request. Returns whether the root is within them.
  bool clip(Interval& interval, const IntegerPolynomial& f) const {
    const auto at = [&](Rational& outer, Rational& inner, const Rational& end, int inwards) {
      if (inwards * compare(end, outer) <= 0) return true;
      if (inwards * compare(end, inner) > 0) return false;
      const int sign = f.sign_at(end);
      if (sign != 0 && sign == f.sign_at(inner)) return false;
      if (sign == 0) inner = end;
      outer = end;
      return true;
    };
    return (!from_ || at(interval.lo, interval.hi, *from_, 1)) &&
           (!to_ || at(interval.hi, interval.lo, *to_, -1));
  }

  std::optional<Rational> from_, to_;
  mpq_srcptr width_;
  const SmallRoots& small_;
  Structure a_;
  SimplePart simple_;  // unless there are few terms
  RolleChain chain_;   // if there are
};

[[noreturn]] void report_no_root() { fail(POLY_EINVAL, "lo and hi do not isolate a root"); }

// The simple part changes its sign between two points that are not roots if the number of roots
// between them is odd.
Interval refined_among(std::vector<Interval> roots, const Interval& given) {
  if (roots.size() % 2 == 0 ||
      (compare(given.lo, given.hi) < 0 &&
       (compare(roots.front().hi, given.lo) == 0 || compare(roots.back().lo, given.hi) == 0)))
    report_no_root();
  return std::move(roots.front());
}

// Without isolating anything. The ends move in to dyadic points, ever nearer, until those still
// have the root between them.
Interval refined_alone(const Structure& a, const Interval& given, int64_t log_width) {
  SimplePart simple(a.polynomial().coefficients());
  make_simple(simple);
  const IntegerPolynomial f(simple, a.step());
  const int sign = f.sign_at(given.lo);
  if (compare(given.lo, given.hi) == 0 && sign == 0) return given;
  if (sign * f.sign_at(given.hi) >= 0) report_no_root();
  for (int64_t bits = z::bits_of(given.lo.denominator) + z::bits_of(given.hi.denominator);;
       bits *= 2) {
    Dyadic lo(Dyadic(given.lo.numerator).floor(-bits), -bits),
        hi(Dyadic(given.hi.numerator).floor(-bits), -bits);
    mpz_cdiv_q(&lo.mantissa, &lo.mantissa, &given.lo.denominator);
    mpz_fdiv_q(&hi.mantissa, &hi.mantissa, &given.hi.denominator);
    Bracket bracket{std::move(lo).shortest(), std::move(hi).shortest()};
    bracket.at_lo = value_at(f, bracket.lo);
    bracket.at_hi = value_at(f, bracket.hi);
    if (bracket.at_lo.sign() != sign || bracket.at_hi.sign() != -sign) continue;
    bracket.refine(f, log_width);
    return {bracket.lo.rational(), bracket.hi.rational()};
  }
}

// A search within the interval costs little for a low degree, and spares few terms a dense gcd. It
// also knows of a root at 0.
Interval refined(View a, const Request& request, const SmallRoots& small) {
  const Interval given{*copy_of(request.from), *copy_of(request.to)};
  if (!small.isolated()) {
    const Structure structure(a);
    const bool holds_zero = mpq_sgn(request.from) * mpq_sgn(request.to) <= 0;
    if (!structure.has_few_terms() && !(holds_zero && structure.zeros() > 0))
      return refined_alone(structure, given, log2_below(request.width));
  }
  return refined_among(Finder(a, request, small).run(), given);
}

}  // namespace

int64_t real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, View a, const Request& request) {
  const SmallRoots small(a, request);
  if (small.finished()) {
    for (int64_t i = 0; i < small.list().size(); ++i) {
      small.list()[i].write(lo + i, hi + i);
      if (multiplicity != nullptr) multiplicity[i] = small.list()[i].multiplicity;
    }
    return small.list().size();
  }
  std::vector<Interval> intervals = Finder(a, request, small).run();
  for (size_t i = 0; i < intervals.size(); ++i) {
    intervals[i].lo.move_to(lo + i);
    intervals[i].hi.move_to(hi + i);
    if (multiplicity != nullptr) multiplicity[i] = intervals[i].multiplicity;
  }
  return std::ssize(intervals);
}

// On the whole line, the degree tells up to 1, and the discriminant at 2.
int64_t count_real_roots(View a, const Request& request) {
  if (request.from == nullptr && request.to == nullptr && a.size() <= 3) {
    if (a.size() < 3) return std::ssize(a) - 1;
    if (z::Measure(a).bits <= 62) {
      const z::int128 b = z::small_value(a[1]),
                      discriminant = b * b - 4 * z::small_value(a[0]) * z::small_value(a[2]);
      return discriminant > 0 ? 2 : discriminant == 0 ? 1 : 0;
    }
  }
  const SmallRoots small(a, request);
  return small.finished() ? small.list().size() : std::ssize(Finder(a, request, small).run());
}

void refine_root(mpq_ptr lo, mpq_ptr hi, View a, mpq_srcptr width) {
  if (mpq_cmp(lo, hi) > 0) report_no_root();
  const Request request{lo, hi, width};
  const SmallRoots small(a, request);
  if (small.finished() && small.list().size() == 1 && !small.list()[0].exact())
    return small.list()[0].write(lo, hi);
  Interval interval = refined(a, request, small);
  interval.lo.move_to(lo);
  interval.hi.move_to(hi);
}

}  // namespace libpoly::roots
