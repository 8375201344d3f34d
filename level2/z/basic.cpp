#include "level2/z/basic.h"

#include "level2/z/slim.h"

namespace libpoly::z {
namespace {

// Coefficients of one limb spare GMP's calls, if their factors are small. Even 0 has a limb that
// may be read.
bool is_word(const Mpz& x) { return static_cast<unsigned>(x._mp_size + 1) <= 2; }

// c = x s + y t, where all four are words.
POLY_INLINE void store(Mpz& c, const Mpz& x, int64_t s, const Mpz& y, int64_t t) {
  const int64_t u = s * x._mp_size, v = t * y._mp_size;
  int64_t left = 0, right = 0, sum = 0;
  if (__builtin_mul_overflow(static_cast<int64_t>(*x._mp_d), u, &left) ||
      __builtin_mul_overflow(static_cast<int64_t>(*y._mp_d), v, &right) ||
      __builtin_add_overflow(left, right, &sum) || ((*x._mp_d | *y._mp_d) >> 63) != 0 ||
      sum == INT64_MIN) [[unlikely]]
    put(c, int128{*x._mp_d} * u + int128{*y._mp_d} * v);
  else if (sum != 0 || c._mp_alloc > 0) put(c, sum);
  else c._mp_size = 0;
}
POLY_INLINE void store(Mpz& c, const Mpz& x, int64_t s) { store(c, x, s, x, 0); }

// As require_growth, for so many more limbs. A look at the sizes spares short input its pass.
POLY_INLINE void require_room_to_scale(View a, int64_t growth) {
  int64_t limbs = 0;
  for (size_t i = 0; i < a.size() && limbs <= 4096; ++i) limbs += limbs_of(a[i]);
  if (limbs > 4096 || limbs * growth > 4096) require_growth(a, 64 * growth);
}

// Calls both(c[i], a[i], b[i]), with zeros past the end of the shorter.
template <class Both>
POLY_INLINE void for_each_pair(mpz_ptr c, View a, View b, Both both) {
  const size_t common = std::min(a.size(), b.size());
  const Mpz zero = zero_view();
  for (size_t i = 0; i < common; ++i) both(c[i], a[i], b[i]);
  for (size_t i = common; i < std::max(a.size(), b.size()); ++i)
    both(c[i], i < a.size() ? a[i] : zero, i < b.size() ? b[i] : zero);
}

template <int Sign>
void add_or_subtract(mpz_ptr c, View a, View b) {
  for_each_pair(c, a, b, [](Mpz& sum, const Mpz& x, const Mpz& y) {
    if (!is_word(x) || !is_word(y)) return (Sign > 0 ? mpz_add : mpz_sub)(&sum, &x, &y);
    const uint64_t u = *x._mp_d, v = *y._mp_d;
    if ((u | v) >> 62 != 0 || sum._mp_alloc == 0) return store(sum, x, 1, y, Sign);
    put(sum, static_cast<int64_t>(u * x._mp_size + v * (Sign * y._mp_size)));
  });
}

// False unless the operands are short and their coefficients small.
bool add_tiny(mpz_ptr c, View a, View b, int sign) {
  constexpr size_t most_length = 24;
  const size_t length = std::max(a.size(), b.size());
  if (length > most_length || a.empty() || !is_word(a[0])) return false;
  uint64_t x[most_length], y[most_length];
  if (read_words(x, a) > 62 || read_words(y, b) > 62) return false;
  for (size_t i = 0; i < length; ++i)
    put(c[i], static_cast<int64_t>((i < a.size() ? x[i] : 0) + sign * (i < b.size() ? y[i] : 0)));
  return true;
}

}  // namespace

void add(mpz_ptr c, View a, View b, int sign) {
  if (add_tiny(c, a, b, sign)) return;
  require_room_to_scale(a, 1);
  require_room_to_scale(b, 1);
  (sign > 0 ? add_or_subtract<1> : add_or_subtract<-1>)(c, a, b);
}

void combine(mpz_ptr c, const Mpz& s, View a, const Mpz& t, View b) {
  const Slim u(s), v(t);
  if (u.is(1) && v.is_unit()) return add(c, a, b, v.is(1) ? 1 : -1);
  if (c == b.data() && !b.empty())
    return c == a.data() ? combine(c, s, a, t, Integers(b)) : combine(c, t, b, s, a);
  require_room_to_scale(a, u.limbs());
  require_room_to_scale(b, v.limbs());
  const bool small = u.is_small() && v.is_small();
  for_each_pair(c, a, b, [&](Mpz& sum, const Mpz& x, const Mpz& y) {
    if (small && is_word(x) && is_word(y)) return store(sum, x, u.word(), y, v.word());
    check_interrupt_if_long(x, s);
    check_interrupt_if_long(y, t);
    mul(&sum, &x, &s);
    addmul(&sum, &y, &t);
  });
}

void scale(mpz_ptr c, View a, const Mpz& s) {
  const Slim factor(s);
  require_room_to_scale(a, factor.limbs());
  if (!factor.is_small()) return multiply_each(c, a, s);
  for (const Mpz& x : a)
    if (is_word(x)) store(*c++, x, factor.word());
    else if (factor.is(1)) mpz_set(c++, &x);
    else mpz_mul_si(c++, &x, factor.word());
}

void divide_exactly(mpz_ptr c, View a, const Mpz& s) {
  const Slim divisor(s);
  if (divisor.is_unit()) return scale(c, a, s);
  require_room_to_scale(a, 0);
  for (const Mpz& x : a) {
    check_interrupt_if_long(x, s);
    if (const Slim small(x); small.is_small() && divisor.is_small())
      write(*c++, Slim::small(small.word() / divisor.word()));
    else mpz_divexact(c++, &x, &s);
  }
}

void derivative(mpz_ptr c, View a) {
  require_room_to_scale(a, 1);
  for (int64_t i = 1; i < std::ssize(a); ++i)
    if (is_word(a[i])) store(c[i - 1], a[i], i);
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
  pow_ui(&result, &x, e);
  return result;
}

}  // namespace libpoly::z
