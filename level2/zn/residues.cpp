#include "level2/zn/residues.h"

#include "runtime/scratch.h"

namespace libpoly::zn {
namespace {

uint128 sub_pairs(uint128 x, uint128 y, uint128 n) { return x - y + (n & -uint128{x < y}); }

}  // namespace

// The reciprocal is floor((2^192 - 1) / divisor) - 2^64.
PairDivisor::PairDivisor(uint128 n)
    : shift_(std::countl_zero(static_cast<uint64_t>(n >> 64))), divisor_(n << shift_) {
  const uint64_t all_ones[] = {~uint64_t{0}, ~uint64_t{0}, ~uint64_t{0}};
  uint64_t divisor[2], quotient[2], rest[2];
  store_pair(divisor, divisor_);
  mpn_tdiv_qr(quotient, rest, 0, all_ones, 3, divisor, 2);
  inverse_ = quotient[0];
}

uint128 PairDivisor::remainder(const uint64_t* x, int64_t size) const {
  const auto shifted = [&](int64_t i) {
    return (i < size ? x[i] << shift_ : 0) | (i > 0 ? x[i - 1] >> 1 >> (63 - shift_) : 0);
  };
  if (size == 0) return 0;
  uint128 rest = uint128{shifted(size)} << 64 | shifted(size - 1);
  for (int64_t i = size - 2; i >= 0; --i) {
    const uint128 estimate = uint128{inverse_} * static_cast<uint64_t>(rest >> 64) + rest;
    const auto q = static_cast<uint64_t>(estimate >> 64);
    rest = (rest << 64 | shifted(i)) - q * divisor_ - divisor_;
    rest +=
        divisor_ & -uint128{static_cast<uint64_t>(rest >> 64) >= static_cast<uint64_t>(estimate)};
    if (rest >= divisor_) rest -= divisor_;
  }
  return rest >> shift_;
}

LongModulus::LongModulus(const uint64_t* n, int64_t its_limbs)
    : limbs(its_limbs), bits(z::bits_of(z::view_of(n, limbs))), n_(n, n + limbs) {
  if (limbs == 2) pair_ = PairDivisor(load_pair(n));
}

int64_t LongModulus::find_unreduced(const uint64_t* a, int64_t count) const {
  int64_t i = 0;
  while (i < count && mpn_cmp(a + i * limbs, n(), limbs) < 0) ++i;
  return i;
}

void LongModulus::add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  for (int64_t i = 0; i < count * limbs; i += limbs)
    if (limbs == 2)
      store_pair(c + i,
                 sub_pairs(load_pair(a + i), load_pair(n()) - load_pair(b + i), load_pair(n())));
    else if (mpn_add_n(c + i, a + i, b + i, limbs) != 0 || mpn_cmp(c + i, n(), limbs) >= 0)
      mpn_sub_n(c + i, c + i, n(), limbs);
}

void LongModulus::sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  for (int64_t i = 0; i < count * limbs; i += limbs)
    if (limbs == 2)
      store_pair(c + i, sub_pairs(load_pair(a + i), load_pair(b + i), load_pair(n())));
    else if (mpn_sub_n(c + i, a + i, b + i, limbs) != 0) mpn_add_n(c + i, c + i, n(), limbs);
}

void LongModulus::neg(uint64_t* c, const uint64_t* a, int64_t count) const {
  for (int64_t i = 0; i < count * limbs; i += limbs)
    if (mpn_zero_p(a + i, limbs) != 0) std::fill_n(c + i, limbs, 0);
    else mpn_sub_n(c + i, n(), a + i, limbs);
}

void LongModulus::mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                      int64_t step) const {
  const TemporaryWords product(2 * limbs);
  for (int64_t i = 0; i < count; ++i) {
    mpn_mul_n(product.data(), a + i * limbs, b + i * step * limbs, limbs);
    reduce(c + i * limbs, z::view_of(product.data(), 2 * limbs));
  }
}

void LongModulus::reduce(uint64_t* c, const z::Mpz& x) const {
  const int64_t size = z::limbs_of(x);
  if (limbs == 2) {
    store_pair(c, pair_.remainder(x._mp_d, size));
  } else if (size < limbs) {
    std::fill(std::copy_n(x._mp_d, size, c), c + limbs, 0);
  } else {
    mpn_tdiv_qr(TemporaryWords(size - limbs + 1).data(), c, 0, x._mp_d, size, n(), limbs);
  }
  if (mpz_sgn(&x) < 0) neg(c, c, 1);
}

}  // namespace libpoly::zn
