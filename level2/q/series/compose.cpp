#include "level2/q/series/compose.h"

#include "level2/composition/compose.h"
#include "level2/q/series/denominators.h"
#include "level2/q/series/images.h"
#include "level2/q/series/majorants.h"
#include "level2/z/shift/shift.h"

namespace libpoly::q {
namespace {

using ring::Poly;

// Up to this length of a, Horner's few products cost less than the way to residues and back.
constexpr int64_t horner_length = 4;

Fraction by_horner(const Fraction& a, const Fraction& b, int64_t length) {
  const Integer unit(1);
  Fraction c;
  for (int64_t i = length_of(a) - 1; i >= 0; --i)
    c = plus_constant(series_product(c, b, length), a.numerator[i], unit);
  return times_constant(std::move(c), unit, a.denominator);
}

// For b = (s + t x^k) / d: a scaling by 1/d, a Taylor shift by s, and a scaling by t.
Fraction by_shift(const Fraction& a, const Fraction& b) {
  const int64_t degree = length_of(a) - 1, stride = length_of(b) - 1;
  Integers terms{View(a.numerator)};
  if (!is_one(b.denominator)) {
    std::ranges::reverse(terms);
    z::stretch(z::span_of(terms), b.denominator);
    std::ranges::reverse(terms);
  }
  if (!z::is_zero(b.numerator[0])) z::taylor_shift(terms.data(), terms, b.numerator[0]);
  z::stretch(z::span_of(terms), b.numerator.back());
  Integers c(degree * stride + 1);
  for (int64_t i = 0; i <= degree; ++i) terms[i].move_to(&c[i * stride]);
  return normalised(std::move(c), z::power(b.denominator, degree) * a.denominator);
}

bool is_binomial(const Fraction& b) { return first_degree(b) == length_of(b) - 1; }

template <auto Compose>
bool image(const zp::Ring& ring, Poly c, Poly a, Poly b) {
  Compose(ring, c, a, b);
  return true;
}

bool reversion_image(const zp::Ring& ring, Poly c, Poly a, Poly /*b*/) {
  if (*a[1] == 0) return false;
  composition::revert(ring, c, a);
  return true;
}

}  // namespace

// By Gauss's lemma a power of b has that power of its denominator, so no smaller one is known.
Fraction compose(const Fraction& a, const Fraction& b) {
  if (length_of(a) <= 1 || b.numerator.empty()) return truncated(a.numerator, a.denominator, 1);
  const int64_t degree = length_of(a) - 1, length = degree * (length_of(b) - 1) + 1;
  if (is_binomial(b)) return by_shift(a, b);
  if (length_of(a) <= horner_length) return by_horner(a, b, length);
  Integer denominator = z::power(b.denominator, degree) * a.denominator;
  if (length == 1)
    return normalised({z::evaluate(a.numerator, b.numerator[0], b.denominator)},
                      std::move(denominator));
  return from_images(image<composition::compose>, a, b, length,
                     {std::move(denominator), polynomial_composition_size(sizes_of(a), b)});
}

Fraction compose_series(const Fraction& a, const Fraction& b, int64_t length) {
  const int64_t reach = b.numerator.empty() ? 1 : (length - 1) / first_degree(b) + 1;
  if (length_of(a) > reach)
    return compose_series(truncated(a.numerator, a.denominator, reach), b, length);
  if (length_of(a) > 1 && is_binomial(b)) return by_shift(a, b);
  if (length_of(a) <= horner_length) return by_horner(a, b, length);
  const int64_t degree = length_of(a) - 1;
  length = length_of_power(b, degree, length);
  return from_images(image<composition::compose_series>, a, b, length,
                     {composition_denominator(steps_of(a), degree, b, length),
                      composition_size(sizes_of(a), b, length)});
}

// Write a = s x u, with u(0) = 1. Coefficient k of the reversion is s^-k times a sum of products of
// terms of u, each of degree k - 1, with integers for factors.
Fraction revert(const Fraction& a, int64_t length) {
  if (length == 1) return {};
  if (length_of(a) == 2) return normalised({Integer(), a.denominator}, a.numerator[1]);
  const View terms = View(a.numerator).subspan(1);
  const Fraction s = truncated(terms, a.denominator, 1), u = truncated(terms, terms[0], length - 1);
  Integer denominator = denominator_of_powers(u, length - 1) * z::power(s.numerator[0], length - 1);
  mpz_abs(&denominator, &denominator);
  return from_images(reversion_image, a, {}, length,
                     {std::move(denominator), reversion_size(sizes_of(s)[0], u, length)});
}

}  // namespace libpoly::q
