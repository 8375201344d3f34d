#include "level2/roots/simple_part.h"

#include "level2/generic/gcd/gcd.h"
#include "level2/z/divide/recurrence.h"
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

// Its gcds are then taken in words, so a prime of our own would gain nothing.
bool is_tiny(View a) { return a.size() <= 17 && z::Measure(a).bits <= 48; }

}  // namespace

bool SimplePart::find() {
  if (std::exchange(found_, true)) return false;
  if (is_tiny(part_)) by_gcds();
  else if (!plainly_square_free(part_)) by_yun();
  if (!factors_.empty()) part_ = own_;
  return !factors_.empty();
}

// Each gcd with the derivative has the multiple roots once less, and its cofactor has them all
// once.
void SimplePart::by_gcds() {
  z::Arena arena;
  z::Slims rest = arena.borrow(part_);
  for (int64_t multiplicity = 1; rest.size() > 1; ++multiplicity) {
    const z::Slims slope = arena.array(std::ssize(rest) - 1, [&](int64_t i) {
      return arena.product(rest[i + 1], z::Slim::small(i + 1));
    });
    const z::Slims common =
        rest.size() > 2 ? gcd(arena, arena.view(rest), arena.view(slope)) : slope;
    if (common.size() == 1 && multiplicity == 1) return;
    Integers cofactor = to_integers(
        common.size() == 1 ? rest : z::Recurrence(arena, common).divide(rest, 1).quotient);
    if (multiplicity == 1) own_ = std::move(cofactor);
    else factors_.push_back({std::move(cofactor), multiplicity});
    rest = common;
  }
}

// Yun's method does not go back to long operands for each multiplicity.
void SimplePart::by_yun() {
  Integers slope(part_.size() - 1);
  z::derivative(slope.data(), part_);
  z::Gcd parts(part_, slope);
  own_ = std::move(parts.a_cofactor);
  factors_ = z::SquareFree(parts.gcd).factors;
  for (z::SquareFree::Factor& factor : factors_) ++factor.multiplicity;
}

int64_t SimplePart::multiplicity(const Bracket& root) const {
  for (auto factor = factors_.rbegin(); factor != factors_.rend(); ++factor) {
    const IntegerPolynomial f(factor->poly);
    if (value_at(f, root.lo).sign() * value_at(f, root.hi).sign() <= 0) return factor->multiplicity;
  }
  return 1;
}

}  // namespace libpoly::roots
