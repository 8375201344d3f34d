#include "level2/zn/residues.h"

#include "runtime/scratch.h"

namespace libpoly::zn {
namespace {

uint128 sub_pairs(uint128 x, uint128 y, uint128 n) { return x - y + (n & -uint128{x < y}); }

// floor((2^192 - 1) / d) - 2^64, for a d with its top bit set. The estimate from d's high limb is
// not too small, and at most 4 too large.
uint64_t reciprocal_of(uint128 d) {
  const auto high = static_cast<uint64_t>(d >> 64), low = static_cast<uint64_t>(d);
  auto v = static_cast<uint64_t>(~(uint128{high} << 64) / high);
  // It is too large while (2^64 + v) d reaches 2^192.
  while (uint128{v} * high + mul_high(v, low) > ~d) --v;
  return v;
}

// Divides (top 2^64 + next) by d, for a top under d, which becomes the remainder (Moeller and
// Granlund, "Improved division by invariant integers", algorithm 5).
POLY_INLINE uint64_t divide_step(uint128& top, uint64_t next, uint128 d, uint64_t reciprocal) {
  const uint128 estimate = uint128{reciprocal} * static_cast<uint64_t>(top >> 64) + top;
  auto q = static_cast<uint64_t>(estimate >> 64);
  top = (top << 64 | next) - q * d - d;
  const bool over = static_cast<uint64_t>(top >> 64) >= static_cast<uint64_t>(estimate);
  top += d & -uint128{over};
  q += over ? 0 : 1;
  if (top < d) [[likely]]
    return q;
  top -= d;
  return q + 1;
}

// Limb i of x 2^shift, where x has `size` limbs.
POLY_INLINE uint64_t shifted_limb(const uint64_t* x, int64_t size, int shift, int64_t i) {
  return (i < size ? x[i] << shift : 0) | (i > 0 ? x[i - 1] >> 1 >> (63 - shift) : 0);
}

// The sum of products of two limbs by two, in five.
void dot_of_pairs(uint64_t* sum, const uint64_t* a, const uint64_t* b, int64_t count,
                  int64_t step) {
  struct Column {
    void add(uint128 x) { carries += __builtin_add_overflow(low, x, &low) ? 1 : 0; }
    [[nodiscard]] uint128 high() const { return uint128{carries} << 64 | low >> 64; }

    uint128 low = 0;
    uint64_t carries = 0;
  } first, second, third;
  for (int64_t i = 0; i < count; ++i) {
    const uint64_t *const x = a + 2 * i, *const y = b + 2 * i * step;
    first.add(uint128{x[0]} * y[0]);
    second.add(uint128{x[0]} * y[1]);
    second.add(uint128{x[1]} * y[0]);
    third.add(uint128{x[1]} * y[1]);
  }
  second.add(first.high());
  third.add(second.high());
  sum[0] = static_cast<uint64_t>(first.low);
  sum[1] = static_cast<uint64_t>(second.low);
  store_pair(sum + 2, third.low);
  sum[4] = third.carries;
}

}  // namespace

LongModulus::LongModulus(const uint64_t* n, int64_t its_limbs)
    : limbs(its_limbs), bits(z::bits_of(z::view_of(n, limbs))) {
  if (limbs > few_limbs) {
    many_.assign(n, n + limbs);
    return;
  }
  shift_ = std::countl_zero(n[limbs - 1]);
  for (int64_t i = 0; i < limbs; ++i) {
    few_[i] = n[i];
    shifted_[i] = shifted_limb(n, limbs, shift_, i);
  }
  if (limbs > 1) reciprocal_ = reciprocal_of(load_pair(shifted_ + limbs - 2));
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

void LongModulus::mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  for (int64_t i = 0; i < count * limbs; i += limbs) dot(c + i, a + i, b + i, 1);
}

void LongModulus::scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const {
  const int64_t size = std::max<int64_t>(1, z::limbs_of(z::view_of(s, limbs)));
  const TemporaryWords memory(limbs + size);
  uint64_t* const product = memory.data();
  for (int64_t i = 0; i < count * limbs; i += limbs) {
    if (size == 1) product[limbs] = mpn_mul_1(product, a + i, limbs, *s);
    else z::mul_limbs(product, a + i, limbs, s, size);
    remainder(c + i, product, limbs + size);
  }
}

void LongModulus::dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                      int64_t step) const {
  const TemporaryWords memory(4 * limbs + 1);
  uint64_t *const term = memory.data(), *const sum = term + 2 * limbs;
  if (limbs == 2) {
    dot_of_pairs(sum, a, b, count, step);
  } else {
    sum[2 * limbs] = 0;
    for (int64_t i = 0; i < count; ++i) {
      z::mul_limbs(i == 0 ? sum : term, a + i * limbs, limbs, b + i * step * limbs, limbs);
      if (i > 0) sum[2 * limbs] += mpn_add_n(sum, sum, term, 2 * limbs);
    }
  }
  remainder(c, sum, 2 * limbs + 1);
}

void LongModulus::reduce(uint64_t* c, const z::Mpz& x) const {
  remainder(c, x._mp_d, z::limbs_of(x));
  if (mpz_sgn(&x) < 0) neg(c, c, 1);
}

// Knuth's algorithm D, on x and n shifted alike. The top two limbs of what is left are kept apart.
void LongModulus::remainder(uint64_t* c, const uint64_t* x, int64_t size) const {
  while (size > 0 && x[size - 1] == 0) --size;
  if (size < limbs) return std::fill(std::copy_n(x, size, c), c + limbs, 0);
  const int64_t lower = limbs - 2;
  const TemporaryWords memory(size + 1);
  uint64_t* const u = memory.data();
  if (lower < 0 || limbs > few_limbs) return mpn_tdiv_qr(u, c, 0, x, size, n(), limbs);
  const int shift = shift_;
  for (int64_t i = 0; i <= size; ++i) u[i] = shifted_limb(x, size, shift, i);
  const uint128 d = load_pair(shifted_ + lower);
  int64_t left = size - limbs + 1;  // limbs of the quotient
  if (u[size] == 0 && u[size - 1] < shifted_[limbs - 1]) --left;
  uint128 top = load_pair(u + left + lower);
  while (left-- > 0) {
    uint64_t* const part = u + left;
    if (top == d) [[unlikely]] {  // the quotient's limb is the largest
      store_pair(part + lower + 1, top);
      mpn_submul_1(part, shifted_, limbs, ~uint64_t{0});
      top = load_pair(part + lower);
      continue;
    }
    const uint64_t q = divide_step(top, part[lower], d, reciprocal_);
    const uint64_t borrow = lower > 0 ? mpn_submul_1(part, shifted_, lower, q) : 0;
    if (top < borrow) [[unlikely]]
      top += d + mpn_add_n(part, part, shifted_, lower);
    top -= borrow;
  }
  store_pair(u + lower, top);
  u[limbs] = 0;
  for (int64_t i = 0; i < limbs; ++i) c[i] = u[i] >> shift | u[i + 1] << 1 << (63 - shift);
}

}  // namespace libpoly::zn
