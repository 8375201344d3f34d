// The choice among Taylor shifts, and those by products: algorithms E and F of von zur Gathen and
// Gerhard, "Fast algorithms for Taylor shifts and certain difference equations".
#include "level2/z/shift/shift.h"

#include "level2/generic/support.h"
#include "level2/z/basic.h"
#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

// A result of up to this many bits in all needs no closer estimate of its size.
constexpr int64_t small_bits = 1 << 21;

template <class Apply>
void with_powers(Span a, const Mpz& s, Apply apply) {
  if (mpz_cmp_ui(&s, 1) == 0) return;
  Integer power(1);
  for (size_t i = 1; i < a.size(); ++i) {
    if (limbs_of(power) > 64) check_interrupt();
    mul(&power, &power, &s);
    apply(&a[i], &a[i], &power);
  }
}

// A coefficient of the result has terms from all those above it.
double result_bits(View a, const Mpz& s) {
  double total = 0, bits = 0;
  const double growth = log2_of(s) + 1;
  for (size_t i = a.size(); i-- > 0;)
    total += bits = std::max(bits + growth, static_cast<double>(bits_of(a[i])));
  return total;
}

// The plain scheme makes a call for each step, which matters less if the coefficients are long. For
// a shift other than 1, its rivals must also multiply and divide each coefficient by a power of s.
bool suits_plain(int64_t n, int64_t bits, const Mpz& s) {
  const int64_t length = tuned(Threshold::shift_plain_length);
  if (mpz_cmp_ui(&s, 1) == 0) return n <= length * (1 + std::min<int64_t>(bits / 512, 2));
  return n <= 3 * length + std::min<int64_t>(bits_of(s), 64) / 2;
}

// The tiles give every coefficient the room of the longest, which must not waste too much.
bool suits_tiles(View a, int64_t bits, const Mpz& s) {
  const int64_t n = std::ssize(a);
  return n <= tuned(Threshold::shift_blocked_length) &&
         n * (bits_of(s) + 3) <= tuned(Threshold::shift_blocked_growth) &&
         (n * bits <= small_bits || static_cast<double>(n * bits) <= 8 * result_bits(a, s));
}

// With b(x) = a(s x), a(x + s) is b(x / s + 1).
void blocked_shift(Span a, const Mpz& s) {
  stretch(a, s);
  blocked_shift_by_one(a.data(), a);
  shrink(a, s);
}

// If a = low + x^half high, then a(x + s) = low(x + s) + (x + s)^half high(x + s). Unless it is to
// split `to_the_end`, short parts go to the quadratic schemes.
void split_shift(Span a, const Mpz& s, bool to_the_end) {
  const int64_t n = std::ssize(a), half = n / 2;
  if (n <= 1) return;
  const int64_t bits = Measure(a).bits;
  if (!to_the_end && suits_plain(n, bits, s)) return plain_shift(a, s);
  if (!to_the_end && suits_tiles(a, bits, s)) return blocked_shift(a, s);
  check_interrupt();
  split_shift(a.first(half), s, to_the_end);
  split_shift(a.subspan(half), s, to_the_end);
  Integers binomial(half + 1);
  power(binomial.data(), half + 1, Integers{Integer(s), Integer(1)}, half);
  Integers product = product_of(a.subspan(half), binomial);
  for (int64_t i = 0; i < n; ++i)
    if (i < half) mpz_add(&a[i], &a[i], &product[i]);
    else mpz_swap(&a[i], &product[i]);
}

// With d the degree, d! k! c[k] is the sum of i! a[i] and d! s^j / j! over i - j = k.
void convolution_shift(Span a, const Mpz& s) {
  const int64_t n = std::ssize(a);
  require_growth(a, n * (2 * ceil_log2(n) + bits_of(s)));
  require_room(2 * n, n * (ceil_log2(n) + bits_of(s)));
  Integers weighted(n), series(n), product(n);
  Integer factorial(1);
  for (int64_t i = 0; i < n; mpz_mul_ui(&factorial, &factorial, ++i)) {
    check_interrupt();
    mul(&weighted[n - 1 - i], &a[i], &factorial);
    if (i == 0) series[n - 1] = Integer(1);
    else mpz_mul_ui(&series[n - 1 - i], &series[n - i], n - i);
  }
  factorial = series[0];
  stretch(span_of(series), s);
  multiply(product.data(), 0, n, weighted, series);
  for (int64_t k = 0; k < n; mpz_mul_ui(&factorial, &factorial, ++k)) {
    check_interrupt();
    mpz_divexact(&a[k], &product[n - 1 - k], &factorial);
  }
}

// The binomial theorem for each term, if they are few. Each costs some six passes over the result.
bool shift_by_terms(mpz_ptr c, View a, const Mpz& s) {
  const int64_t n = std::ssize(a), most = n / (mpz_cmpabs_ui(&s, 1) == 0 ? 64 : 16);
  const auto degrees = few_terms(
      n, [&](int64_t i) { return !is_zero(a[i]); }, most);
  if (!degrees) return false;
  Integers sums(n);
  Pace pace;
  for (const int64_t i : *degrees) {
    Integer term(a[i]);
    for (int64_t k = i; k >= 0; --k) {
      pace.spend(limbs_of(term) * limbs_of(s));
      mpz_add(&sums[k], &sums[k], &term);
      mpz_mul_ui(&term, &term, k);
      mpz_divexact_ui(&term, &term, i - k + 1);
      if (mpz_cmp_ui(&s, 1) != 0) mul(&term, &term, &s);
    }
  }
  sums.move_to(c, n);
  return true;
}

}  // namespace

void stretch(Span a, const Mpz& s) { with_powers(a, s, mul); }
void shrink(Span a, const Mpz& s) { with_powers(a, s, mpz_divexact); }

void taylor_shift(mpz_ptr c, View given, const Mpz& s, poly_algorithm algorithm) {
  const Span a(c, without_leading_zeros(given).size());
  for (size_t i = a.size(); i < given.size(); ++i) c[i]._mp_size = 0;
  given = given.first(a.size());
  const bool moves = a.size() > 1 && !is_zero(s);
  const int64_t n = std::ssize(a), bits = Measure(given).bits;
  if (algorithm == POLY_ALG_AUTO && n <= 4) algorithm = POLY_ALG_SCHOOLBOOK;
  const double longest =
      static_cast<double>(bits) + static_cast<double>(n) * static_cast<double>(bits_of(s));
  if (moves && static_cast<double>(n) * longest > small_bits)
    require_gmp_room(3 * result_bits(given, s) +
                         static_cast<double>(n) * (static_cast<double>(n) + overhead_bits),
                     longest);
  if (moves && algorithm == POLY_ALG_AUTO && shift_by_terms(c, given, s)) return;
  if (moves && algorithm == POLY_ALG_AUTO && mpz_cmp_ui(&s, 1) == 0 && !suits_plain(n, bits, s) &&
      suits_tiles(given, bits, s))
    return blocked_shift_by_one(c, given);
  if (c != given.data()) scale(c, given, Integer(1));
  if (!moves) return;
  switch (algorithm) {
    case POLY_ALG_SCHOOLBOOK: return plain_shift(a, s);
    case POLY_ALG_BLOCKED: return blocked_shift(a, s);
    case POLY_ALG_CONVOLUTION: return convolution_shift(a, s);
    default: return split_shift(a, s, algorithm == POLY_ALG_DIVIDE_AND_CONQUER);
  }
}

}  // namespace libpoly::z
