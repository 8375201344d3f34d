// Yun's algorithm. If f is square-free and f(0) is not 0, then f(x^k) is square-free too, so the
// valuation and the stride are taken out first.
#include "level2/z/gcd/gcd.h"
#include "level2/z/structure.h"

namespace libpoly::z {
namespace {

// a + sign b', for a b that is not 0 and is longer than a.
Slims plus_derivative(Arena& arena, Slims a, int sign, Slims b) {
  return trimmed(arena.array(std::ssize(b) - 1, [&](int64_t i) {
    return arena.sum({b[i + 1], Slim::small(sign * (i + 1))}, {i < std::ssize(a) ? a[i] : 0, 1});
  }));
}

// Calls found(factor, multiplicity), for a primitive f with a positive leading coefficient.
template <class Found>
void decompose(Arena& arena, Slims f, Found found) {
  Slims slope = plus_derivative(arena, {}, 1, f);
  for (int64_t multiplicity = 0; f.size() > 1; ++multiplicity) {
    if (slope.empty()) return found(f, multiplicity);
    const Cofactors parts(arena, f, slope);
    if (parts.gcd.size() == 1 && multiplicity == 0) return found(f, 1);
    if (parts.gcd.size() > 1 && multiplicity > 0) found(parts.gcd, multiplicity);
    f = parts.of_a;
    slope = plus_derivative(arena, parts.of_b, -1, f);
  }
}

}  // namespace

SquareFree::SquareFree(View a) {
  if (a.empty()) return;
  const Support support = support_of(a);
  const int64_t valuation = support.valuation, stride = std::max<int64_t>(support.stride, 1);
  Arena arena;
  const Slims f = arena.array(ceil_div(std::ssize(a) - valuation, stride),
                              [&](int64_t i) { return Slim(a[valuation + i * stride]); });
  const Slim common = arena.content(f).negated_if(f.back().is_negative());
  arena.divide_exactly(f, common);
  content = to_integer(common);
  decompose(arena, f, [&](Slims factor, int64_t multiplicity) {
    factors.push_back(
        {inflated(to_integers(factor), multiplicity == valuation ? 1 : 0, stride), multiplicity});
  });
  const auto place = std::ranges::lower_bound(factors, valuation, {}, &Factor::multiplicity);
  if (valuation > 0 && (place == factors.end() || place->multiplicity != valuation))
    factors.insert(place, {Integers{Integer(), Integer(1)}, valuation});
}

}  // namespace libpoly::z
