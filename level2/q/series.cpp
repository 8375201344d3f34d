#include "level2/q/series.h"

#include "level2/generic/divide/series_inverse.h"
#include "level2/z/divide/one_prime.h"
#include "level2/z/mul/mul.h"
#include "level2/z/structure.h"

namespace libpoly::q {
namespace {

struct Inverse {
  class Step;
  static constexpr bool favours_powers_of_two = false;

  int64_t start() {
    g.numerator.emplace_back(mpz_sgn(&f[0]));
    mpz_abs(&g.denominator, &f[0]);
    return 1;
  }

  View f;
  Fraction g;
};

// If g has the denominator d, so has the error, and the new terms have d^2.
class Inverse::Step {
 public:
  Step(Inverse& inverse, int64_t known, int64_t more)
      : f_(inverse.f), g_(inverse.g), known_(known), error_(more) {}

  void find_error() {
    z::multiply(error_.data(), known_, std::ssize(error_), f_, g_.numerator);
    for (Integer& x : error_) mpz_neg(&x, &x);
  }

  void append_terms() {
    g_.numerator.resize(known_ + error_.size());
    const View known = View(g_.numerator).first(known_);
    z::multiply(&g_.numerator[known_], 0, std::ssize(error_), known, error_);
    if (mpz_cmp_ui(&g_.denominator, 1) == 0) return;
    z::scale(g_.numerator.data(), known, g_.denominator);
    g_.denominator = g_.denominator * g_.denominator;
    g_.to_lowest_terms();
  }

 private:
  View f_;
  Fraction& g_;
  int64_t known_;
  Integers error_;
};

SlimFraction by_newton(Arena& arena, Slims f, int64_t length) {
  Inverse inverse{arena.view(f), {}};
  inverse.g.numerator.reserve(length);
  ring::invert_series(inverse, length);
  return {arena.adopt(std::move(inverse.g.numerator)),
          arena.adopt(std::move(inverse.g.denominator))};
}

SlimFraction by_stride(Arena& arena, Slims f, int64_t length, int64_t stride) {
  const auto [terms, denominator] =
      series_inverse(arena, z::deflated(arena, f, 0, stride), ceil_div(length, stride));
  const Slims all = arena.zeros(length);
  for (size_t i = 0; i < terms.size(); ++i) all[i * stride] = terms[i];
  return {all, denominator};
}

}  // namespace

SlimFraction series_inverse(Arena& arena, Slims f, int64_t length) {
  POLY_ASSERT(!f.empty() && !is_zero(f[0]));
  f = z::trimmed(f.first(std::min(std::ssize(f), length)));
  if (length > static_cast<int64_t>(z::plain_length))
    if (const int64_t stride = z::support_of(f).stride; stride != 1)
      return by_stride(arena, f, length, stride == 0 ? length : stride);
  const z::Recurrence recurrence(arena, f, z::Recurrence::from_bottom);
  if (!recurrence.suits(length)) {
    const std::optional<Slims> in_words = z::invert_by_one_prime(arena, f, length);
    return in_words ? SlimFraction{*in_words} : by_newton(arena, f, length);
  }
  if (f[0].is_unit()) return {recurrence.inverse(length, 1)};
  const Slim scale = inverse_denominator(arena, f, length);
  return reduced(arena, recurrence.inverse(length, scale), 1, scale);
}

// Let g be 1/f to k terms, over the denominator d, and f g = 1 - x^k e. Then e is over d too, and
// 1/f is the sum of all g (x^k e)^i. So each further k terms need another d at most, and fewer than
// k need no more than as many of the first do. The powers of f[0] alone are often far too many,
// and for a short series that is likely only if f[1] shares much of f[0].
Slim inverse_denominator(Arena& arena, Slims f, int64_t length) {
  const auto has_common_factor = [&] {
    return f[0].is_small() && f.size() > 1 &&
           2 * bits_of(arena.gcd(f[0], f[1])) > bits_of(f[0]) + 2;
  };
  const int64_t parts = length < 24 ? 2 : 8;
  if (f[0].is_unit() || length < 6 ||
      (parts == 2 && (length * bits_of(f[0]) < 60 || !has_common_factor())))
    return arena.power(f[0], length);
  const Slim first_part = series_inverse(arena, f, length / parts).denominator,
             rest = length % parts == 0 ? 1 : series_inverse(arena, f, length % parts).denominator;
  return arena.product(arena.power(first_part, parts), rest);
}

}  // namespace libpoly::q
