// Problem. Euclid's algorithm over a domain, with no fractions and no exponential growth.
//
// Terms. The subresultant S_j of a and b is a polynomial of degree at most j, whose coefficients
// are minors of Sylvester's matrix. Its coefficient of x^j is its principal one, and it is regular
// if that is not 0. S_0 is the resultant. Under any map to a field that keeps both degrees, the gcd
// is the regular subresultant of least degree whose principal coefficient does not go to 0.
//
// Method. Let S_d be regular with principal coefficient s, and let S_(d-1) have degree e and
// leading coefficient c. Those between S_(d-1) and S_e are 0, and with prem for the
// pseudo-remainder,
//   S_e = (c/s)^(d-e-1) S_(d-1),      S_(e-1) = prem(S_d, -S_(d-1)) / s^(d-e+1).
// The shorter operand b stands in for the first regular one, with s = lead(b)^(deg a - deg b) and
// lead(b) in the place of one s in the last divisor. The next is then prem(a, -b).
//
// Cost. O(n^2) products and exact divisions for degree n, of elements up to 2n times as long as
// those of the operands.
//
// Source. Collins (1967), and Brown and Traub (1971); in the form of Ducos, "Optimizations of the
// subresultant algorithm" (2000), who gives Lazard's way to the power of c/s.
#pragma once

#include "level2/generic/divide/long_division.h"
#include "runtime/bits.h"

namespace libpoly::ring {

// Walks down the regular subresultants. Signs are those for the longer operand first.
template <Domain D>
class Subresultants {
 public:
  using Element = typename D::Element;
  using Polynomial = typename D::Polynomial;
  using View = typename D::View;

  // For operands that are not 0, and have no leading zeros.
  Subresultants(View a, View b)
      : negative_(a.size() < b.size() && a.size() % 2 == 0 && b.size() % 2 == 0) {
    POLY_ASSERT(!a.empty() && !b.empty() && !D::is_zero(a.back()) && !D::is_zero(b.back()));
    if (a.size() < b.size()) std::swap(a, b);
    dividend_ = D::copy(a);
    divisor_ = D::copy(b);
    principal_ = D::power(b.back(), std::ssize(a) - std::ssize(b));
  }

  // At first the shorter operand, or b if they are as long; and then each regular subresultant.
  [[nodiscard]] const Polynomial& current() const { return scaled_.empty() ? divisor_ : scaled_; }

  // Goes on to the next, if there is one.
  bool advance() {
    if (divisor_.size() == 1) return false;
    Polynomial next = std::move(PseudoDivision<D>(dividend_, divisor_).remainder);
    if (next.empty()) return false;
    const bool odd_quotient = (dividend_.size() - divisor_.size()) % 2 == 0;
    D::divide_exactly(next, odd_quotient ? excess_ * Element(-1) : excess_);
    dividend_ = std::move(scaled_.empty() ? divisor_ : scaled_);
    divisor_ = std::move(next);
    const int64_t drop = std::ssize(dividend_) - std::ssize(divisor_);
    excess_ = D::power(principal_, drop) * dividend_.back();
    scaled_.clear();
    if (drop > 1) {
      scaled_ = D::scaled(divisor_, lazard_power(divisor_.back(), drop - 1));
      D::divide_exactly(scaled_, principal_);
    }
    principal_ = current().back();
    return true;
  }

  // Goes on to the last, which is a gcd over the field of fractions.
  const Polynomial& last() {
    while (advance()) {
    }
    return current();
  }

  // Of a and b, in that order.
  Element resultant() {
    if (last().size() > 1) return {};
    return negative_ ? principal_ * Element(-1) : principal_;
  }

 private:
  // c^e / s^(e-1), by squaring. Every such quotient on the way is exact.
  [[nodiscard]] Element lazard_power(const Element& c, int64_t e) const {
    Element result = c;
    for (int bit = floor_log2(e) - 1; bit >= 0; --bit) {
      result = D::exact_quotient(result * result, principal_);
      if ((e >> bit & 1) != 0) result = D::exact_quotient(result * c, principal_);
    }
    return result;
  }

  bool negative_;
  Polynomial dividend_, divisor_;  // S_d and S_(d-1)
  Polynomial scaled_;              // S_e, unless that is S_(d-1) itself
  Element principal_;              // of the current one
  Element excess_{1};              // what the next pseudo-remainder is divided by
};

}  // namespace libpoly::ring
