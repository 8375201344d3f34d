#include "level2/q/gcd.h"

#include "level2/z/gcd/gcd.h"
#include "level2/z/gcd/remainders.h"
#include "level2/z/structure.h"

namespace libpoly::q {
namespace {

SlimFraction monic(Arena& arena, Slims a) { return reduced(arena, a, 1, a.empty() ? 1 : a.back()); }

// s a + t b is the gcd times a constant.
struct Identity {
  z::SlimBezout parts;
  Slim constant = 1;
};

// s u + t v = constant, of the least degrees, for coprime u and v that are not both 0.
z::Bezout bezout(View u, View v) {
  if (u.size() > 1 && v.size() > 1) return {u, v};
  z::Bezout result;
  (v.size() == 1 ? result.t : result.s).emplace_back(1);
  result.constant = Integer((v.size() == 1 ? v : u)[0]);
  return result;
}

Identity by_primes(Arena& arena, Slims a, Slims b) {
  z::Gcd parts(arena.view(a), arena.view(b));
  z::Bezout found = bezout(parts.a_cofactor, parts.b_cofactor);
  return {{arena.adopt(std::move(parts.gcd)), arena.adopt(std::move(found.s)),
           arena.adopt(std::move(found.t))},
          arena.adopt(std::move(found.constant))};
}

// For operands that are not both 0.
Identity identity(Arena& arena, Slims a, Slims b) {
  if (a.empty() || b.empty()) return by_primes(arena, a, b);
  if (std::max(a.size(), b.size()) > z::plain_length) {
    const z::CommonSupport support(a, b);
    const auto [valuation, other] = std::minmax(support.a_valuation, support.b_valuation);
    const int64_t stride = std::gcd(support.stride, other - valuation);
    if (valuation > 0 || stride > 1) {
      const auto [parts, constant] = identity(arena, z::deflated(arena, a, valuation, stride),
                                              z::deflated(arena, b, valuation, stride));
      return {{z::inflated(arena, parts.gcd, valuation, stride),
               z::inflated(arena, parts.s, 0, stride), z::inflated(arena, parts.t, 0, stride)},
              constant};
    }
  }
  if (std::min(a.size(), b.size()) <= 13) return {z::bezout_by_remainders(arena, a, b)};
  return by_primes(arena, a, b);
}

}  // namespace

SlimFraction gcd(Arena& arena, View a, View b) { return monic(arena, z::gcd(arena, a, b)); }

ExtendedGcd::ExtendedGcd(Arena& arena, SlimFraction a, SlimFraction b) {
  if (a.numerator.empty() && b.numerator.empty()) return;
  const auto [parts, constant] = identity(arena, a.numerator, b.numerator);
  const Slim bottom = arena.product(constant, parts.gcd.back());
  gcd = monic(arena, parts.gcd);
  s = reduced(arena, parts.s, a.denominator, bottom);
  t = reduced(arena, parts.t, b.denominator, bottom);
}

}  // namespace libpoly::q
