// Problem. Divide a by b over a domain, where b's leading coefficient has no inverse.
//
// Method. Each coefficient of the quotient is the top one of what is left of a, divided exactly by
// the leading one of b. If that fails, the quotient is not a polynomial over the domain.
// Pseudo-division first multiplies a by enough powers of that coefficient that it cannot fail. A
// long quotient is found by halves. Within a half, only the coefficients of a that decide it are
// kept up to date, and one fast product then updates the rest.
//
// Cost. For a quotient of length m and a divisor of degree d, m exact divisions, and either m d
// products of elements or O(log m) rounds of polynomial products.
//
// Source. Knuth, "The Art of Computer Programming", volume 2, section 4.6.1.
#pragma once

#include <algorithm>
#include <iterator>
#include <utility>

#include "level2/generic/domain.h"
#include "runtime/assert.h"
#include "runtime/gmp_memory.h"
#include "runtime/interrupt.h"

namespace libpoly::ring {

// The length up to which a quotient is not halved. Wide coefficients gain sooner from fast
// products.
constexpr int64_t long_division_leaf(int64_t limbs) { return limbs > 40 ? 2 : 8; }

// Whether the remainder is left to one product at the end.
constexpr bool defers_remainder(int64_t quotient_length, int64_t degree, int64_t leaf) {
  return degree > leaf && 4 * quotient_length > 3 * leaf;
}

template <Domain D>
class LongDivision {
 public:
  using Polynomial = typename D::Polynomial;
  using View = typename D::View;

  // b has no leading zero, is no longer than a, and must outlive this.
  LongDivision(Polynomial a, View b) : remainder(std::move(a)), b_(b) {
    POLY_ASSERT(b.size() <= remainder.size() && !D::is_zero(b.back()));
    quotient.resize(remainder.size() - degree_);
  }

  // False if a coefficient of the quotient is not in the domain. The remainder is left trimmed.
  bool run() {
    const int64_t length = std::ssize(quotient),
                  floor = defers_remainder(length, degree_, leaf_) ? degree_ : 0;
    if (!divide(0, length, floor)) return false;
    subtract(0, length, 0, floor);
    while (!remainder.empty() && D::is_zero(remainder.back())) remainder.pop_back();
    return true;
  }

  Polynomial quotient, remainder;

 private:
  // Finds quotient[begin, end), and subtracts it times b from the remainder's degrees >= floor.
  bool divide(int64_t begin, int64_t end, int64_t floor) {
    if (end - begin > leaf_ && degree_ > leaf_) {
      const int64_t middle = (begin + end) / 2;
      const auto half = [&](int64_t from, int64_t to) {
        if (!divide(from, to, std::max(floor, from + degree_))) return false;
        subtract(from, to, std::max(floor, from), from + degree_);
        return true;
      };
      return half(middle, end) && half(begin, middle);
    }
    for (int64_t k = end - 1; k >= begin; --k) {
      if (!D::try_divide(quotient[k], remainder[k + degree_], b_.back())) return false;
      account_for(D::limbs(quotient[k]));
      for (int64_t j = std::max<int64_t>(0, floor - k); j < degree_; ++j)
        D::subtract_product(remainder[k + j], quotient[k], b_[j]);
    }
    return true;
  }

  // Subtracts quotient[begin, end) times b from the remainder's degrees [from, to).
  void subtract(int64_t begin, int64_t end, int64_t from, int64_t to) {
    if (from < to)
      D::subtract_window(&remainder[from], from - begin, to - from,
                         View(quotient).subspan(begin, end - begin), b_);
  }

  // A quotient may grow far past the operands, so room is asked for as it does.
  void account_for(int64_t limbs) {
    pace_.spend((limbs + 16) * (degree_ + 1));
    const double bits = 64 * static_cast<double>(limbs);
    written_ += bits;
    if (written_ < allowed_) return;
    allowed_ = 1.5 * written_;
    require_gmp_room(2 * written_, bits);
  }

  View b_;
  int64_t degree_ = std::ssize(b_) - 1, leaf_ = long_division_leaf(D::limbs(b_.back()));
  Pace pace_;
  double written_ = 0, allowed_ = 1 << 23;  // bits
};

// scale a = quotient b + remainder, where scale is b's leading coefficient to the power of the
// quotient's length. Neither operand has a leading zero, and b is not 0.
template <Domain D>
struct PseudoDivision {
  PseudoDivision(typename D::View a, typename D::View b)
      : scale(D::power(b.back(), std::max<int64_t>(0, std::ssize(a) - std::ssize(b) + 1))),
        remainder(D::scaled(a, scale)) {
    if (a.size() < b.size()) return;
    LongDivision<D> division(std::move(remainder), b);
    division.run();
    quotient = std::move(division.quotient);
    remainder = std::move(division.remainder);
  }

  typename D::Element scale;
  typename D::Polynomial quotient, remainder;
};

}  // namespace libpoly::ring
