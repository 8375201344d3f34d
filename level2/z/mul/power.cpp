// Powers of a polynomial over the integers. Of x^v a(x^k), only a is raised.
#include "level2/z/basic.h"
#include "level2/z/mul/mul.h"
#include "level2/z/small.h"
#include "level2/z/structure.h"

namespace libpoly::z {
namespace {

// A short power whose coefficients fit two words, by one product after another in place. None is
// over the e-th power of the sum of those of a, in size.
bool by_words(mpz_ptr c, int64_t length, View a, int64_t e) {
  constexpr int64_t most_length = 64, most_terms = 2048;
  const int64_t na = std::ssize(a);
  if (length > most_length || e > most_length || e * length * na > most_terms) return false;
  int64_t x[most_length], norm = 0;
  for (int64_t i = 0; i < na; ++i) {
    if (bits_of(a[i]) > 56) return false;
    norm += std::abs(x[i] = static_cast<int64_t>(small_value(a[i])));
  }
  if (e * ceil_log2(norm) > 126) return false;
  int128 sums[most_length];
  sums[0] = 1;
  for (int64_t known = 1; known < length; known += na - 1) {
    std::fill_n(sums + known, na - 1, 0);
    for (int64_t k = known - 1; k >= 0; --k) {
      for (int64_t i = 1; i < na; ++i) sums[k + i] += sums[k] * x[i];
      sums[k] *= x[0];
    }
  }
  for (int64_t k = 0; k < length; ++k) put(c[k], sums[k]);
  return true;
}

// 1 or -1 if a is that multiple of its reverse, and else 0.
int symmetry_of(View a) {
  const int sign = mpz_sgn(&a.front()) * mpz_sgn(&a.back());
  for (size_t i = 0; 2 * i < a.size(); ++i) {
    const Mpz &x = a[i], &y = a[a.size() - 1 - i];
    if (x._mp_size != sign * y._mp_size || mpz_cmpabs(&x, &y) != 0) return 0;
  }
  return sign;
}

// J. C. P. Miller's recurrence, from comparing coefficients in a (a^e)' = e a' a^e. The power of a
// symmetric polynomial is symmetric too.
void by_recurrence(mpz_ptr c, int64_t length, View a, int64_t e) {
  std::vector<int64_t> degrees;
  for (int64_t i = 1; i < std::ssize(a); ++i)
    if (!is_zero(a[i])) degrees.push_back(i);
  const int symmetry = symmetry_of(a);
  const int64_t computed = symmetry == 0 ? length : (length + 1) / 2;
  Integer weight, sum;
  Pace pace;
  pow_ui(c, a.data(), e);
  for (int64_t k = 1; k < computed; ++k) {
    sum._mp_size = c[k]._mp_size = 0;
    for (const int64_t i : degrees) {
      if (i > k || is_zero(c[k - i])) continue;
      mpz_mul_si(&weight, &a[i], (e + 1) * i - k);
      (is_zero(sum) ? mpz_mul : mpz_addmul)(&sum, c + k - i, &weight);
    }
    pace.spend((limbs_of(sum) + 1) * std::ssize(degrees));
    if (is_zero(sum)) continue;
    mpz_mul_si(&weight, a.data(), k);
    mpz_divexact(c + k, &sum, &weight);
  }
  for (int64_t k = computed; k < length; ++k)
    (symmetry < 0 && e % 2 == 1 ? mpz_neg : mpz_set)(c + k, c + (length - 1 - k));
}

// For e >= 2. The last product goes straight to c.
void by_squaring(mpz_ptr c, int64_t length, View a, int64_t e) {
  const int64_t part = e % 2 == 0 ? e / 2 : e - 1;
  Integers lower(part == 1 ? 0 : part * (a.size() - 1) + 1);
  if (part > 1) by_squaring(lower.data(), std::ssize(lower), a, part);
  const View factor = part == 1 ? a : lower;
  multiply(c, 0, length, factor, e % 2 == 0 ? factor : a);
}

void require_room_for_power(View a, const Measure& measure, int64_t length, int64_t e) {
  require_room(2, measure.bits);
  Integer norm;
  for (const Mpz& x : a) (mpz_sgn(&x) < 0 ? mpz_sub : mpz_add)(&norm, &norm, &x);
  const double bits = log2_of(norm) * static_cast<double>(e);
  // Each term of the power is a choice of how often to take each term of a.
  const double most_terms =
      std::pow(static_cast<double>(e) + 1, static_cast<double>(measure.nonzero - 1));
  require_gmp_room(std::min(static_cast<double>(length), most_terms) * (bits + overhead_bits),
                   bits);
}

// For e >= 1, and an a with terms at both ends.
void raise(mpz_ptr c, int64_t length, View a, int64_t e) {
  if (a.size() == 1) return power(a[0], e).move_to(c);
  if (by_words(c, length, a, e)) return;
  const Measure measure(a);
  require_room_for_power(a, measure, length, e);
  if (e == 1) return Integers(a).move_to(c, length);
  const bool short_base =
      measure.nonzero * limbs_for(measure.bits) <= std::min(e, tuned(Threshold::recurrence_limbs));
  (short_base ? by_recurrence : by_squaring)(c, length, a, e);
}

}  // namespace

void power(mpz_ptr c, int64_t length, View a, int64_t e) {
  a = without_leading_zeros(a);
  const auto clear = [c](int64_t begin, int64_t end) {
    for (int64_t i = begin; i < end; ++i) c[i]._mp_size = 0;
  };
  if (e == 0 || a.empty()) {
    clear(0, length);
    if (e == 0) mpz_set_ui(c, 1);
    return;
  }
  const Support support = support_of(a);
  const int64_t stride = std::max<int64_t>(1, support.stride);
  const Deflated deflated(a, support.valuation, stride);
  const View base = deflated;
  const int64_t terms = e * (std::ssize(base) - 1) + 1;
  const int64_t start = e * support.valuation;
  raise(c + start, terms, base, e);
  clear(0, start);
  clear(start + terms, length);
  for (int64_t k = terms - 1; k > 0 && stride > 1; --k)
    std::swap(c[start + k], c[start + k * stride]);
}

}  // namespace libpoly::z
