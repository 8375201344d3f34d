#include "level2/roots/simple_part.h"

#include "level2/generic/gcd.h"
#include "level2/zp/ring.h"

namespace libpoly::roots {
namespace {

// One prime shows it for most polynomials, in a fraction of the time that a gcd with long
// coefficients would take.
bool plainly_square_free(View a) {
  static const Modulus p(998244353);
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

z::Gcd with_derivative(View a) {
  Integers slope(a.size() - 1);
  z::derivative(slope.data(), a);
  return {a, slope};
}

}  // namespace

// Each gcd with the derivative has the multiple roots once less. Yun's method keeps long operands
// from coming back for each multiplicity, but for short ones it only takes more gcds.
bool SimplePart::find() {
  constexpr int64_t most_short = 16;
  if (std::exchange(found_, true)) return false;
  const bool in_words = std::ssize(part_) <= most_short && z::Measure(part_).bits <= 48;
  if (!in_words && plainly_square_free(part_)) return false;
  z::Gcd parts = with_derivative(part_);
  if (parts.gcd.size() == 1) return false;
  own_ = std::move(parts.a_cofactor);
  part_ = own_;
  Integers rest = std::move(parts.gcd);
  int64_t multiplicity = 2;
  for (; rest.size() > 2 && std::ssize(rest) <= most_short; rest = std::move(parts.gcd)) {
    parts = with_derivative(rest);
    factors_.push_back({std::move(parts.a_cofactor), multiplicity++});
  }
  if (rest.size() == 2) factors_.push_back({std::move(rest), multiplicity});
  else if (rest.size() > 2)
    for (z::SquareFree::Factor& factor : z::SquareFree(rest).factors)
      factors_.push_back({std::move(factor.poly), factor.multiplicity + 1});
  return true;
}

int64_t SimplePart::multiplicity(const Bracket& root) const {
  for (auto factor = factors_.rbegin(); factor != factors_.rend(); ++factor) {
    const IntegerPolynomial f(factor->poly);
    if (value_at(f, root.lo).sign() * value_at(f, root.hi).sign() <= 0) return factor->multiplicity;
  }
  return 1;
}

}  // namespace libpoly::roots
