#include "level2/z/long_integers.h"

#include "level1/convolution/limb_product.h"
#include "level2/z/integers.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// The limbs of an integer that is not 0, from the lowest that is not.
std::span<const uint64_t> without_low_zeros(const Mpz& x) {
  const uint64_t *const end = x._mp_d + limbs_of(x), *begin = x._mp_d;
  while (*begin == 0) ++begin;
  return {begin, end};
}

// On as many limbs of `to` as both have, which overlap neither.
Mpz product_on(uint64_t* to, const Mpz& x, const Mpz& y) {
  std::span<const uint64_t> a = without_low_zeros(x), b = without_low_zeros(y);
  if (a.size() < b.size()) std::swap(a, b);
  const int64_t size = limbs_of(x) + limbs_of(y);
  uint64_t* const rest = std::fill_n(to, size - std::ssize(a) - std::ssize(b), 0);
  mul_limbs(rest, a.data(), std::ssize(a), b.data(), std::ssize(b));
  return view_of(to, size, (x._mp_size < 0) != (y._mp_size < 0));
}

}  // namespace

void mul_limbs(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb) {
  if (nb >= least_transformed_limbs) {
    check_interrupt();
    const LimbPlan plan = plan_limb_product(na, nb);
    if (plan.cost < gmp_product_cost(static_cast<double>(na), static_cast<double>(nb)))
      return limb_product(c, a, na, b, nb, plan);
  }
  if (a == b && na == nb) mpn_sqr(c, a, na);
  else mpn_mul(c, a, na, b, nb);
}

void mul_long(mpz_ptr c, mpz_srcptr x, mpz_srcptr y) {
  const int64_t size = limbs_of(*x) + limbs_of(*y);
  if (c->_mp_d == x->_mp_d || c->_mp_d == y->_mp_d) {
    const ScratchWords limbs(size);
    const Mpz product = product_on(limbs.data(), *x, *y);
    return mpz_set(c, &product);
  }
  c->_mp_size = 0;
  c->_mp_size = product_on(mpz_limbs_write(c, size), *x, *y)._mp_size;
}

void addmul_long(mpz_ptr c, mpz_srcptr x, mpz_srcptr y, int sign) {
  const ScratchWords limbs(limbs_of(*x) + limbs_of(*y));
  const Mpz product = product_on(limbs.data(), *x, *y);
  (sign > 0 ? mpz_add : mpz_sub)(c, c, &product);
}

// The twos of x are a shift at the end.
void pow_ui(mpz_ptr c, mpz_srcptr x, uint64_t e) {
  if (e < 2 || uint128{e} * bits_of(*x) < uint128{256} * least_transformed_limbs)
    return mpz_pow_ui(c, x, e);
  const mp_bitcnt_t twos = mpz_scan1(x, 0);
  Integer odd, square;
  mpz_tdiv_q_2exp(&odd, x, twos);
  mpz_set(c, &odd);
  for (int bit = 62 - std::countl_zero(e); bit >= 0; --bit) {
    mul(&square, c, c);
    if ((e >> bit & 1) != 0) mul(c, &square, &odd);
    else square.move_to(c);
  }
  mpz_mul_2exp(c, c, twos * e);
}

// For each limb of the longer, GMP's time grows as the length of the shorter; from about toom_from
// limbs, as its square root; and from about fft_from, as its logarithm.
double gmp_product_cost(double x_limbs, double y_limbs) {
  constexpr double toom_from = 32, fft_from = 2500;
  const double shorter = std::min(x_limbs, y_limbs), longer = std::max(x_limbs, y_limbs);
  double each = shorter;
  if (shorter > toom_from) each = std::sqrt(toom_from * std::min(shorter, fft_from));
  if (shorter > fft_from) each *= 1 + std::log2(shorter / fft_from) / 5;
  return longer * std::max(each, 1.0) * static_cast<double>(tuned(Threshold::limb_cost)) +
         static_cast<double>(tuned(Threshold::gmp_call_cost));
}

// No integer of GMP's has 2^31 limbs, but an estimate may ask.
double integer_product_cost(double x_limbs, double y_limbs) {
  const double shorter = std::min(x_limbs, y_limbs), longer = std::max(x_limbs, y_limbs),
               by_gmp = gmp_product_cost(longer, shorter);
  if (shorter < least_transformed_limbs || longer > 0x1p31) return by_gmp;
  return std::min(
      by_gmp, plan_limb_product(static_cast<int64_t>(longer), static_cast<int64_t>(shorter)).cost);
}

}  // namespace libpoly::z
