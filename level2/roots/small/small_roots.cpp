#include "level2/roots/small/small_roots.h"

#include <limits>

namespace libpoly::roots {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Doubles strictly on either side of x, or x itself twice; `absent` stands for a null one. The
// quotient has seven roundings.
Range enclosure_of(mpq_srcptr x, double absent) {
  if (x == nullptr) return {absent, absent};
  if (mpq_sgn(x) == 0) return {0, 0};
  const Mpz &top = *mpq_numref(x), &bottom = *mpq_denref(x);
  if (std::abs(z::limbs_of(top) - z::limbs_of(bottom)) > 8) return {-infinity, infinity};
  const int64_t dropped = z::limbs_of(bottom) - 1;
  const double near = to_double(top, dropped) / to_double(bottom, dropped);
  const bool exact = z::bits_of(top) <= 53 && dropped == 0 && std::has_single_bit(*bottom._mp_d);
  const double radius = exact ? 0 : 0x1p-49 * std::abs(near);
  return {near - radius, near + radius};
}

bool is_even(View a) {
  for (size_t i = 1; i < a.size(); i += 2)
    if (!z::is_zero(a[i])) return false;
  return true;
}

Dyadic dyadic_of(double x) {
  const Binary binary(x);
  return Dyadic(binary.mantissa, binary.exponent);
}

}  // namespace

SmallRoots::SmallRoots(View a, const Request& request)
    : zeros_(std::ranges::find_if_not(a, z::is_zero) - a.begin()), simple_(a.subspan(zeros_)) {
  if (!f_.read(simple_)) return;
  const bool bounded = request.from != nullptr || request.to != nullptr,
             symmetric = !bounded && is_even(simple_);
  const Range from = enclosure_of(request.from, -infinity), to = enclosure_of(request.to, infinity);
  if (!isolate({symmetric ? 0 : from.from, to.to})) return;
  isolated_ = true;
  if (f_.terms() == 2 && roots_.size() > 0) try_root_of_binomial();
  if (zeros_ > 0) add_zero();
  const auto by_ends = [](const SmallRoot& x, const SmallRoot& y) { return x.lo < y.lo; };
  if (!std::ranges::is_sorted(roots_, by_ends)) std::ranges::sort(roots_, by_ends);
  finished_ = !bounded || clip(from, to);
  if (request.width != nullptr) {
    const int64_t log_width = log2_below(request.width);
    for (SmallRoot& root : roots_) finished_ &= root.narrow(f_, log_width);
  }
  if (symmetric) add_mirror_images();
}

// If the polynomial turns out to have multiple roots, it starts again with the simple part.
bool SmallRoots::isolate(Range range) {
  if (isolate_in_doubles(roots_, f_, simple_, range)) return true;
  roots_.end_at(roots_.begin());
  return !simple_.factors().empty() && f_.read(simple_) &&
         isolate_in_doubles(roots_, f_, simple_, range) && find_multiplicities();
}

// An interval has at most one root of a factor of the simple part, and none at its ends.
bool SmallRoots::find_multiplicities() {
  for (const z::SquareFree::Factor& factor : simple_.factors()) {
    Rounded g;
    if (!g.read(factor.poly)) return false;
    for (SmallRoot& root : roots_)
      if (root.exact() ? g.sign_at(root.lo) == 0 : g.sign_at(root.lo) != g.sign_at(root.hi))
        root.multiplicity = factor.multiplicity;
  }
  return true;
}

// So that the roots of 2 x - 1 or x^2 - 9 come as points. The guess is the nearest short number.
void SmallRoots::try_root_of_binomial() {
  constexpr int64_t short_bits = 32;
  const int n = f_.degree();
  const double ratio = std::abs(f_[0] / f_[n]);
  if (Binary(ratio).mantissa >= two_to(short_bits)) return;
  const double near = n == 1   ? ratio
                      : n == 2 ? std::sqrt(ratio)
                               : std::pow(ratio, 1.0 / n),
               lift = near * two_to(53 - short_bits), size = near + lift - lift;
  if (Binary(size).mantissa >= two_to(short_bits / n + 1)) return;
  for (SmallRoot& root : roots_)
    if (const double x = root.hi > 0 ? size : -size; f_.sign_at(x) == 0) root.lo = root.hi = x;
}

// The other intervals must not end there.
void SmallRoots::add_zero() {
  for (SmallRoot& root : roots_) {
    if (root.lo == 0) root.lo = f_.least_root();
    if (root.hi == 0) root.hi = -f_.least_root();
  }
  roots_.add(0, 0, 0, zeros_);
}

// Each end of the request is known to lie in a range. Returns false if a root lies there too.
bool SmallRoots::clip(Range from, Range to) {
  bool clear = true;
  SmallRoot* kept = roots_.begin();
  for (SmallRoot& root : roots_) {
    for (const double x : {from.to, to.from, from.from, to.to})
      if (root.lo < x && x < root.hi) root.cut(f_, x);
    if (root.exact() ? root.hi < from.from || root.lo > to.to
                     : root.hi <= from.from || root.lo >= to.to)
      continue;
    clear &= root.lo >= from.to && root.hi <= to.from;
    *kept++ = root;
  }
  roots_.end_at(kept);
  return clear;
}

void SmallRoots::add_mirror_images() {
  const int64_t count = roots_.size(), images = count - (zeros_ > 0 ? 1 : 0);
  SmallRoot* const all = roots_.begin();
  for (int64_t i = count - 1; i >= 0; --i) all[images + i] = all[i];
  for (int64_t i = 0; i < images; ++i) all[i] = all[images + count - 1 - i].mirrored();
  roots_.end_at(all + images + count);
}

std::vector<Root> SmallRoots::unfinished(const IntegerPolynomial& f) const {
  std::vector<Root> roots;
  roots.reserve(roots_.size());
  for (int64_t i = 0; i < roots_.size(); ++i) {
    const SmallRoot& root = roots_[i];
    const Dyadic anchor = dyadic_of(root.anchor),
                 rise(sign_of(root.slope),
                      exponent_of(root.slope) + exponent_of(root.hi - root.lo) + f_.log_scale());
    roots.push_back({{anchor + dyadic_of(root.lo), anchor + dyadic_of(root.hi), -rise, rise,
                      root.anchor != 0 ? 32 : 2},
                     root.multiplicity,
                     f});
  }
  return roots;
}

}  // namespace libpoly::roots
