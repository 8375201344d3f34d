#include "level2/z/basic.h"

#include "level2/z/slim.h"

namespace libpoly::z {
namespace {

// Coefficients of one limb spare GMP's calls, if their factors are small.
bool is_word(const Mpz& x) { return limbs_of(x) <= 1; }
int128 word_times(const Mpz& x, int64_t factor) { return int128{*x._mp_d} * (factor * x._mp_size); }

POLY_INLINE void store(Mpz& c, int128 x) {
  if (Slim::is_small(x)) write(c, Slim::small(static_cast<int64_t>(x)));
  else put(c, x);
}

// As require_growth. A few short coefficients are not worth its pass.
POLY_INLINE void require_room_to_scale(View a, const Mpz& s) {
  int64_t sizes = limbs_of(s);
  if (a.size() <= 64)
    for (const Mpz& x : a) sizes |= limbs_of(x);
  if (a.size() > 64 || sizes > 7) require_growth(a, bits_of(s));
}

// c = x + sign y.
void add_or_subtract(mpz_ptr c, View a, View b, int sign) {
  const Mpz zero = zero_view();
  for (size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    const Mpz &x = i < a.size() ? a[i] : zero, &y = i < b.size() ? b[i] : zero;
    if (is_word(x) && is_word(y)) store(c[i], word_times(x, 1) + word_times(y, sign));
    else (sign > 0 ? mpz_add : mpz_sub)(c + i, &x, &y);
  }
}

}  // namespace

void combine(mpz_ptr c, const Mpz& s, View a, const Mpz& t, View b) {
  if (c == b.data() && c != a.data()) return combine(c, t, b, s, a);
  require_room_to_scale(a, s);
  require_room_to_scale(b, t);
  const Slim u(s), v(t);
  if (u.is(1) && v.is_unit()) return add_or_subtract(c, a, b, v.is(1) ? 1 : -1);
  if (c == b.data()) return combine(c, s, a, t, Integers(b));
  const Mpz zero = zero_view();
  for (size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    const Mpz &x = i < a.size() ? a[i] : zero, &y = i < b.size() ? b[i] : zero;
    if (is_word(x) && is_word(y) && u.is_small() && v.is_small()) {
      store(c[i], word_times(x, u.word()) + word_times(y, v.word()));
    } else {
      check_interrupt_if_long(x, s);
      check_interrupt_if_long(y, t);
      mpz_mul(c + i, &x, &s);
      mpz_addmul(c + i, &y, &t);
    }
  }
}

void scale(mpz_ptr c, View a, const Mpz& s) {
  require_room_to_scale(a, s);
  const Slim factor(s);
  if (!factor.is_small()) return multiply_each(c, a, s);
  for (const Mpz& x : a)
    if (is_word(x)) store(*c++, word_times(x, factor.word()));
    else if (factor.is(1)) mpz_set(c++, &x);
    else mpz_mul_si(c++, &x, factor.word());
}

void divide_exactly(mpz_ptr c, View a, const Mpz& s) {
  const Slim divisor(s);
  if (divisor.is_unit()) return scale(c, a, s);
  require_room_to_scale(a, zero_view());
  for (const Mpz& x : a) {
    check_interrupt_if_long(x, s);
    if (const Slim small(x); small.is_small() && divisor.is_small())
      write(*c++, Slim::small(small.word() / divisor.word()));
    else mpz_divexact(c++, &x, &s);
  }
}

void derivative(mpz_ptr c, View a) {
  require_room_to_scale(a, AsMpz(Slim::small(std::ssize(a))));
  for (int64_t i = 1; i < std::ssize(a); ++i)
    if (is_word(a[i])) store(c[i - 1], word_times(a[i], i));
    else mpz_mul_ui(c + i - 1, &a[i], i);
}

Integer content(View a, const Mpz& start) {
  Arena arena;
  return to_integer(arena.content(a, Slim(start)));
}

void primitive_part(mpz_ptr c, View a) {
  const View terms = without_leading_zeros(a);
  Arena arena;
  const Slim divisor =
      terms.empty() ? 1 : arena.content(terms).negated_if(mpz_sgn(&terms.back()) < 0);
  divide_exactly(c, a, AsMpz(arena.own(divisor)));
}

Slim to_lowest_terms(Arena& arena, mpz_ptr numerator, int64_t length, Slim denominator) {
  const View terms(numerator, length);
  const Slim common =
      arena.own(arena.content(terms, denominator)).negated_if(denominator.is_negative());
  if (common.is(1)) return denominator;
  divide_exactly(numerator, terms, AsMpz(common));
  return arena.quotient(denominator, common);
}

void to_lowest_terms(mpz_ptr numerator, int64_t length, Integer& denominator) {
  Arena arena;
  write(denominator, to_lowest_terms(arena, numerator, length, Slim(denominator)));
}

Integer power(const Mpz& x, int64_t e) {
  Integer result;
  if (mpz_cmpabs_ui(&x, 1) > 0) {
    const double bits = log2_of(x) * static_cast<double>(e);
    require_gmp_room(6 * bits, bits);
  }
  mpz_pow_ui(&result, &x, e);
  return result;
}

}  // namespace libpoly::z
