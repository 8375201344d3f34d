// Method. The dividend is multiplied by a scale that makes the quotient whole, so that the division
// is one over the integers. The reversed quotient is the reversed dividend times the inverse series
// of the reversed divisor, so a denominator of that series will do. Few terms then take a
// recurrence, and many take long division on fast products.
#include "level2/q/division.h"

#include "level2/q/series.h"
#include "level2/z/divide/divide.h"
#include "level2/z/divide/long_division.h"
#include "level2/z/divide/one_prime.h"
#include "level2/z/structure.h"

namespace libpoly::q {
namespace {

using z::ScaledDivision;

// If the quotient is whole at this scale.
std::optional<ScaledDivision> long_division(Arena& arena, Slims a, Slims b, Slim scale) {
  ring::LongDivision<z::Domain> division(z::Domain::scaled(arena.view(a), AsMpz(scale)),
                                         arena.view(b));
  if (!division.run()) return std::nullopt;
  return ScaledDivision{arena.adopt(std::move(division.quotient)),
                        arena.adopt(std::move(division.remainder)), scale};
}

// A quotient that is whole as it stands spares all powers of the leading coefficient. While it is
// made of words, the recurrence is fast with many more terms.
std::optional<ScaledDivision> unscaled_division(Arena& arena, Slims a, Slims b,
                                                const z::Recurrence& recurrence) {
  const int64_t length = std::ssize(a) - std::ssize(b) + 1;
  constexpr int64_t most_word_terms = 128;
  if (!Arena::divides(b.back(), a.back())) return std::nullopt;
  if (recurrence.suits(length)) return recurrence.try_to_divide(a, INT64_MAX);
  if (std::min(length, std::ssize(b)) <= most_word_terms && z::most_limbs(b) == 1)
    if (const auto in_words = recurrence.try_to_divide(a, 1)) return in_words;
  if (const auto in_words = z::divide_by_one_prime(arena, a, b)) return in_words;
  const View x = arena.view(a), y = arena.view(b);
  if (z::may_divide(y, x))
    if (const std::optional<z::Quotient> exact = z::exact_quotient(x, y))
      return ScaledDivision{arena.adopt(Integers(View(*exact))), {}};
  return long_division(arena, a, b, 1);
}

ScaledDivision divide(Arena& arena, Slims a, Slims b, std::optional<Slim> wanted_scale);

// The terms of a under b's valuation go straight to the remainder.
ScaledDivision by_structure(Arena& arena, Slims a, Slims b, int64_t valuation, Support above,
                            std::optional<Slim> wanted_scale) {
  const int64_t stride = std::max<int64_t>(above.stride, 1), offset = above.valuation % stride;
  const auto [quotient, high, scale] =
      divide(arena, z::deflated(arena, a, valuation + offset, stride),
             z::deflated(arena, b, valuation, stride), wanted_scale);
  const Slims remainder =
      high.empty() ? arena.zeros(valuation) : z::inflated(arena, high, valuation + offset, stride);
  for (int64_t i = 0; i < valuation; ++i) remainder[i] = arena.product(a[i], scale);
  return {z::inflated(arena, quotient, offset, stride), z::trimmed(remainder), scale};
}

// The scale is the wanted one where that costs least, and otherwise divides it.
ScaledDivision divide(Arena& arena, Slims a, Slims b, std::optional<Slim> wanted_scale) {
  const int64_t length = std::ssize(a) - std::ssize(b) + 1;
  if (length <= 0) return {{}, arena.copy(a)};
  if (a.size() > z::plain_length && b.size() > 1) {
    const auto [valuation, stride] = z::support_of(b);
    const Support above = z::support_of(a.subspan(valuation), stride);
    if (valuation > 0 || above.stride > 1)
      return by_structure(arena, a, b, valuation, above, wanted_scale);
  }
  const z::Recurrence recurrence(arena, b);
  const bool few_terms = recurrence.suits(length);
  if (few_terms && wanted_scale) return recurrence.divide(a, *wanted_scale);
  if (const auto whole = unscaled_division(arena, a, b, recurrence)) return *whole;
  const Slims reversed =
      arena.array(std::min(std::ssize(b), length), [&](int64_t i) { return b[b.size() - 1 - i]; });
  const Slim scale = inverse_denominator(arena, reversed, length);
  return few_terms ? recurrence.divide(a, scale) : long_division(arena, a, b, scale).value();
}

}  // namespace

ScaledDivision scaled_division(Arena& arena, Slims a, Slims b) {
  return divide(arena, a, b, std::nullopt);
}

ScaledDivision pseudo_division(Arena& arena, Slims a, Slims b) {
  const Slim scale = arena.power(b.back(), std::max<int64_t>(0, std::ssize(a) - std::ssize(b) + 1));
  const auto [quotient, remainder, used] = divide(arena, a, b, scale);
  const Slim rest = arena.quotient(scale, used);
  arena.scale(quotient, rest);
  arena.scale(remainder, rest);
  return {quotient, remainder, scale};
}

// By Gauss's lemma, an exact quotient is whole once the divisor is primitive.
Division::Division(Arena& arena, SlimFraction a, SlimFraction b) {
  const Slim content = arena.content(b.numerator);
  arena.divide_exactly(b.numerator, content);
  const ScaledDivision whole = scaled_division(arena, a.numerator, b.numerator);
  const Slim bottom = arena.product(whole.scale, a.denominator);
  quotient = reduced(arena, whole.quotient, b.denominator, arena.product(bottom, content));
  remainder = reduced(arena, whole.remainder, 1, bottom);
}

}  // namespace libpoly::q
