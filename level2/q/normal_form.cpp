#include "level2/q/normal_form.h"

#include "level2/generic/support.h"
#include "level2/q/division.h"
#include "level2/z/mul/mul.h"

namespace libpoly::q {
namespace {

Fraction sum(const Fraction& a, Fraction b) {
  if (a.numerator.empty()) return b;
  Arena arena;
  Slim a_factor(b.denominator), b_factor(a.denominator);
  cancel(arena, a_factor, b_factor);
  b.numerator.resize(std::max(a.numerator.size(), b.numerator.size()));
  z::combine(b.numerator.data(), AsMpz(a_factor), a.numerator, AsMpz(b_factor), b.numerator);
  b.denominator = a.denominator * AsMpz(a_factor);
  return b;
}

Fraction short_remainder(View a, View b) {
  Arena arena;
  const z::ScaledDivision division =
      scaled_division(arena, z::trimmed(arena.borrow(a)), arena.borrow(b));
  return to_fraction(reduced(arena, division.remainder, 1, division.scale));
}

}  // namespace

Fraction NormalForms::of(View a) {
  const int64_t slab = ring_.slab, length = ceil_div(std::ssize(z::without_leading_zeros(a)), slab);
  if (length == 0) return {};
  a = a.first(length * slab);
  if (length <= ring_.leaf) return ring_.reduce(a);
  const int64_t half = ring_.leaf << (ceil_log2(ceil_div(length, ring_.leaf)) - 1);
  const View high = a.subspan(half * slab);
  const int64_t zeros = valuation_of(std::ssize(high),
                                     [&](int64_t i) { return !z::is_zero(high[i]); }) /
                        slab,
                skipped = zeros < ring_.leaf ? 0 : zeros;  // a new power is not worth fewer
  const Fraction upper = of(high.subspan(skipped * slab));
  return sum(of(a.first(half * slab)), product(upper, power_of_x(half + skipped)));
}

const Fraction& NormalForms::power_of_x(int64_t e) {
  if (const auto found = powers_.find(e); found != powers_.end()) return found->second;
  if (e < ring_.leaf) {
    Integers monomial((e + 1) * ring_.slab);
    monomial[e * ring_.slab] = Integer(1);
    return powers_[e] = ring_.reduce(monomial);
  }
  const Fraction& root = power_of_x(e / 2);
  Fraction power = product(root, root);
  if (e % 2 == 1) power = product(power, power_of_x(1));
  power.to_lowest_terms();
  return powers_[e] = std::move(power);
}

Fraction NormalForms::product(const Fraction& a, const Fraction& b) const {
  if (a.numerator.empty() || b.numerator.empty()) return {};
  Fraction c = ring_.multiply(a.numerator, b.numerator);
  c.denominator = c.denominator * a.denominator * b.denominator;
  return c;
}

Fraction remainder(View a, View b) {
  const int64_t leaf = std::max<int64_t>(256 / (z::Measure(b).bits / 64 + 1), 4 * std::ssize(b));
  if (std::ssize(a) <= 2 * leaf) return short_remainder(a, b);
  Fraction rest =
      NormalForms({1, leaf, [&](View f) { return short_remainder(f, b); },
                   [&](View f, View g) { return short_remainder(z::product_of(f, g), b); }})
          .of(a);
  rest.numerator.trim();
  return rest;
}

}  // namespace libpoly::q
