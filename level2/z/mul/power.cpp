// Powers of a polynomial over the integers.
#include "level2/z/basic.h"
#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

// J. C. P. Miller's recurrence, from comparing coefficients in a (a^e)' = e a' a^e.
void by_recurrence(mpz_ptr c, int64_t length, View a, int64_t e) {
  Integer weight, first = power(a[0], e);
  mpz_swap(c, &first);
  for (int64_t k = 1; k < length; ++k) {
    c[k]._mp_size = 0;
    for (int64_t i = 1; i <= std::min(k, std::ssize(a) - 1); ++i) {
      mpz_mul_si(&weight, &a[i], (e + 1) * i - k);
      mpz_addmul(c + k, &weight, c + k - i);
    }
    mpz_mul_si(&weight, &a[0], k);
    mpz_divexact(c + k, c + k, &weight);
  }
}

void by_squaring(mpz_ptr c, int64_t length, View a, int64_t e) {
  Integers result(a);
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit) {
    result = product_of(result, result);
    if ((e >> bit & 1) != 0) result = product_of(result, a);
  }
  result.move_to(c, length);
}

// No coefficient of a^e is over the e-th power of the sum of those of a, in size.
void require_room_for_power(View a, int64_t length, int64_t e) {
  require_room(2, Measure(a).bits);
  Integer norm;
  for (const Mpz& x : a) (mpz_sgn(&x) < 0 ? mpz_sub : mpz_add)(&norm, &norm, &x);
  const double bits = log2_of(norm) * static_cast<double>(e);
  // Each term of the power is a choice of how often to take each term of a.
  const double most_terms =
      std::pow(static_cast<double>(e) + 1, static_cast<double>(Measure(a).nonzero - 1));
  require_gmp_room(std::min(static_cast<double>(length), most_terms) * (bits + overhead_bits),
                   bits);
}

}  // namespace

void power(mpz_ptr c, int64_t length, View a, int64_t e) {
  a = without_leading_zeros(a);
  const int64_t shift = std::ranges::find_if_not(a, is_zero) - a.begin();
  a = a.subspan(shift);
  int64_t filled = e == 0 ? 1 : 0;
  if (e == 0) {
    mpz_set_ui(c, 1);
  } else if (!a.empty()) {
    filled = e * (std::ssize(a) - 1) + 1;
    require_room_for_power(a, filled, e);
    const bool short_base = std::ssize(a) * limbs_for(Measure(a).bits) <=
                            std::min(e, tuned(Threshold::recurrence_limbs));
    (short_base ? by_recurrence : by_squaring)(c + e * shift, filled, a, e);
  }
  for (int64_t i = 0; i < length; ++i)
    if (i < e * shift || i >= e * shift + filled) c[i]._mp_size = 0;
}

}  // namespace libpoly::z
