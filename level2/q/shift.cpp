// With d the degree, v^d a(y/v) is shifted by u, and y is v x.
#include "level2/q/shift.h"

#include "level2/z/shift/shift.h"

namespace libpoly::q {
namespace {

// Horner's rule, which here multiplies by v x + u.
Slims short_shift(Arena& arena, View a, Slim u, Slim v) {
  const Slims c = arena.borrow(a);
  Slim power = 1;
  for (int64_t top = std::ssize(c) - 1, k = top - 1; k >= 0; --k) {
    power = arena.product(power, v);
    c[k] = arena.sum({c[k], power}, {c[k + 1], u});
    for (int64_t i = k + 1; i < top; ++i) c[i] = arena.sum({c[i], v}, {c[i + 1], u});
    c[top] = arena.product(c[top], v);
  }
  return c;
}

Integers long_shift(View a, const Mpz& u, const Mpz& v, poly_algorithm algorithm) {
  Integers c(a);
  z::require_room(std::ssize(c), 2 * std::ssize(c) * (z::bits_of(v) - 1));
  std::ranges::reverse(c);
  z::stretch(z::span_of(c), v);
  std::ranges::reverse(c);
  z::taylor_shift(c.data(), c, u, algorithm);
  z::stretch(z::span_of(c), v);
  return c;
}

}  // namespace

Slim taylor_shift(Arena& arena, mpz_ptr c, View a, Slim u, Slim v, poly_algorithm algorithm) {
  if (algorithm == POLY_ALG_AUTO && v.is(1) && !a.empty() && z::shift_words(c, a, AsMpz(u)))
    return 1;
  const View terms = z::without_leading_zeros(a);
  const int64_t n = std::ssize(terms);
  const Slim denominator = arena.power(v, std::max<int64_t>(n - 1, 0));
  const auto is_short = [&] {
    return n <= 6 ||
           (n <= 24 && z::Measure(terms).bits + n * std::max(bits_of(u), bits_of(v)) <= 80);
  };
  if (algorithm == POLY_ALG_AUTO && is_short()) {
    const Slims shifted = short_shift(arena, terms, u, v);
    z::require_room(shifted);
    z::write(c, shifted);
    for (size_t i = n; i < a.size(); ++i) c[i]._mp_size = 0;
  } else {
    long_shift(terms, AsMpz(u), AsMpz(v), algorithm).move_to(c, std::ssize(a));
  }
  return denominator;
}

}  // namespace libpoly::q
