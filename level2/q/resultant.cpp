#include "level2/q/resultant.h"

#include "level2/z/gcd/gcd.h"
#include "level2/z/gcd/remainders.h"

namespace libpoly::q {
namespace {

// Makes the numerators primitive, and returns their content over the denominator, to the power e.
std::pair<Slim, Slim> power_of_content(Arena& arena, SlimFraction a, int64_t e) {
  Slim content = arena.content(a.numerator);
  arena.divide_exactly(a.numerator, content);
  cancel(arena, content, a.denominator);
  return {arena.power(content, e), arena.power(a.denominator, e)};
}

Slims constant(Arena& arena, Slim x) { return trimmed(arena.copy({&x, 1})); }

}  // namespace

std::pair<Slim, Slim> resultant(Arena& arena, SlimFraction a, SlimFraction b) {
  if (a.numerator.empty() || b.numerator.empty()) return {0, 1};
  const auto [a_top, a_bottom] = power_of_content(arena, a, std::ssize(b.numerator) - 1);
  const auto [b_top, b_bottom] = power_of_content(arena, b, std::ssize(a.numerator) - 1);
  const Slim value = z::resultant(arena, arena.view(a.numerator), arena.view(b.numerator));
  return {arena.product(arena.product(a_top, b_top), value), arena.product(a_bottom, b_bottom)};
}

// (-1)^(d (d - 1) / 2) times the resultant of a and a', over the leading coefficient.
std::pair<Slim, Slim> discriminant(Arena& arena, SlimFraction a) {
  const Slims f = a.numerator;
  const int64_t degree = std::ssize(f) - 1;
  if (degree < 1) return {0, 1};
  const auto [top, bottom] = power_of_content(arena, a, 2 * degree - 2);
  const Slims slope =
      arena.array(degree, [&](int64_t i) { return arena.product(f[i + 1], Slim::small(i + 1)); });
  const Slim value =
      arena.quotient(z::resultant(arena, arena.view(f), arena.view(slope)), f.back());
  return {arena.product(top, value).negated_if(degree % 4 >= 2), bottom};
}

// Cofactors of these degrees are unique up to a scale, and those of the resultant are whole.
ResultantIdentity::ResultantIdentity(Arena& arena, View a, View b) {
  if (a.size() == 1 && b.size() == 1) {
    Integer gcd, u, v;
    z::require_room(8, std::max(z::bits_of(a[0]), z::bits_of(b[0])));
    mpz_gcdext(&gcd, &u, &v, a.data(), b.data());
    resultant = arena.own(Slim(gcd));
    s = constant(arena, arena.own(Slim(u)));
    t = constant(arena, arena.own(Slim(v)));
    return;
  }
  resultant = z::resultant(arena, a, b);
  if (is_zero(resultant)) return;
  Slim top = resultant, bottom;
  if (a.size() == 1 || b.size() == 1) {
    (a.size() == 1 ? s : t) = constant(arena, 1);
    bottom = Slim((a.size() == 1 ? a : b)[0]);
  } else if (std::min(a.size(), b.size()) <= 13) {
    const z::SlimBezout found = z::bezout_by_remainders(arena, arena.borrow(a), arena.borrow(b));
    s = trimmed(found.s);
    t = trimmed(found.t);
    bottom = found.gcd[0];
  } else {
    z::Bezout found(a, b);
    s = arena.adopt(std::move(found.s));
    t = arena.adopt(std::move(found.t));
    bottom = arena.adopt(std::move(found.constant));
  }
  cancel(arena, top, bottom);
  for (const Slims cofactor : {s, t}) {
    arena.divide_exactly(cofactor, bottom);
    arena.scale(cofactor, top);
  }
}

}  // namespace libpoly::q
