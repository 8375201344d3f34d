// Sums of products modulo a word, reduced once. There is an arithmetic for each width of sum, and
// each is set up by one or two divisions, where a Modulus takes many times as long.
#pragma once

#include <algorithm>
#include <bit>

#include "level2/zp/scalar/scalar.h"

namespace libpoly::zp::scalar {

// Barrett's reduction. The reciprocal and the floor each lose under 1 of the quotient.
class OneWord {
 public:
  using Sum = uint64_t;

  explicit OneWord(uint64_t modulus) : n(modulus), reciprocal_(~uint64_t{0} / n) {}

  POLY_INLINE static void add(Sum& sum, uint64_t x, uint64_t y) { sum += x * y; }

  [[nodiscard]] POLY_INLINE uint64_t reduce(Sum sum) const {
    const uint64_t r = sum - mul_high(sum, reciprocal_) * n;
    return std::min(r, r - n);
  }

  [[nodiscard]] POLY_INLINE uint64_t mul(uint64_t x, uint64_t y, uint64_t plus = 0) const {
    return reduce(x * y + plus);
  }

  const uint64_t n;

 private:
  uint64_t reciprocal_;
};

// The same by a reciprocal of two words, for n up to 2^62. The reciprocal, two floors and the
// product of the low words each lose under 1 of the quotient, which leaves under 4n.
class TwoWords {
 public:
  using Sum = uint128;

  explicit TwoWords(uint64_t modulus) : n(modulus) {
    const uint128 reciprocal = ~uint128{0} / n;
    high_ = static_cast<uint64_t>(reciprocal >> 64);
    low_ = static_cast<uint64_t>(reciprocal);
  }

  POLY_INLINE static void add(Sum& sum, uint64_t x, uint64_t y) { sum += uint128{x} * y; }

  [[nodiscard]] POLY_INLINE uint64_t reduce(Sum sum) const {
    const auto high = static_cast<uint64_t>(sum >> 64), low = static_cast<uint64_t>(sum);
    uint64_t r = low - (high * high_ + mul_high(high, low_) + mul_high(low, high_)) * n;
    r = std::min(r, r - 2 * n);
    return std::min(r, r - n);
  }

  [[nodiscard]] POLY_INLINE uint64_t mul(uint64_t x, uint64_t y, uint64_t plus = 0) const {
    return reduce(uint128{x} * y + plus);
  }

  const uint64_t n;

 private:
  uint64_t high_, low_;
};

// For n over 2^61. Moeller and Granlund's division, by the multiple of n that fills a word.
class ThreeWords {
 public:
  struct Sum {
    uint128 low = 0;
    uint64_t carries = 0;
  };

  explicit ThreeWords(uint64_t modulus)
      : n(modulus),
        multiple_(n << std::countl_zero(n)),
        reciprocal_(static_cast<uint64_t>(~(uint128{multiple_} << 64) / multiple_)) {}

  POLY_INLINE static void add(Sum& sum, uint64_t x, uint64_t y) {
    const uint128 product = uint128{x} * y;
    sum.low += product;
    sum.carries += sum.low < product ? 1 : 0;
  }

  [[nodiscard]] POLY_INLINE uint64_t reduce(const Sum& sum) const {
    const uint64_t high = remainder(sum.carries, static_cast<uint64_t>(sum.low >> 64));
    return narrowed(remainder(high, static_cast<uint64_t>(sum.low)));
  }

  [[nodiscard]] POLY_INLINE uint64_t mul(uint64_t x, uint64_t y, uint64_t plus = 0) const {
    const uint128 sum = uint128{x} * y + plus;
    return narrowed(remainder(static_cast<uint64_t>(sum >> 64), static_cast<uint64_t>(sum)));
  }

  const uint64_t n;

 private:
  // For a high word under the multiple.
  [[nodiscard]] POLY_INLINE uint64_t remainder(uint64_t high, uint64_t low) const {
    const uint128 product = uint128{reciprocal_} * high;
    const uint64_t fraction = static_cast<uint64_t>(product) + low;
    const uint64_t q = static_cast<uint64_t>(product >> 64) + high + (fraction < low ? 1 : 0) + 1;
    uint64_t r = low - q * multiple_;
    r += if_less(fraction, r, multiple_);
    return std::min(r, r - multiple_);
  }

  [[nodiscard]] POLY_INLINE uint64_t narrowed(uint64_t r) const {
    if (multiple_ == n) return r;
    r = std::min(r, r - multiple_ / 2);
    return std::min(r, r - n);
  }

  uint64_t multiple_, reciprocal_;
};

// Montgomery's reduction, which is quicker for a long run of sums with the same few factors: it
// divides by 2^64, so those are given as their forms. Up to 2^62, four products sum to under
// n 2^64. Past that, the high word is kept under n.
template <bool Full>
struct MontgomerySums : Montgomery {
  using Sum = uint128;
  using Montgomery::Montgomery;

  POLY_INLINE void add(Sum& sum, uint64_t x, uint64_t y) const {
    const uint128 product = uint128{x} * y;
    if (!Full || (__builtin_constant_p(sum) && sum == 0)) return void(sum += product);
    const uint64_t before = static_cast<uint64_t>(sum >> 64),
                   low = static_cast<uint64_t>(sum) + static_cast<uint64_t>(product);
    const uint64_t high =
        static_cast<uint64_t>(product >> 64) + (low < static_cast<uint64_t>(product) ? 1 : 0);
    sum = uint128{add_mod(before, high, n)} << 64 | low;
  }

  [[nodiscard]] POLY_INLINE uint64_t reduce(const Sum& sum) const {
    return sub_mod(static_cast<uint64_t>(sum >> 64),
                   mul_high(static_cast<uint64_t>(sum) * inverse, n), n);
  }
};

template <class Body>
POLY_INLINE void with_montgomery(uint64_t n, Body body) {
  if (n >> 62 == 0) body(MontgomerySums<false>(n));
  else body(MontgomerySums<true>(n));
}

// Returns body(arithmetic), for the narrowest that holds sums of `terms` products, up to 64. A
// product and a residue count as one.
template <class Body>
POLY_INLINE auto with_arithmetic(uint64_t n, int64_t terms, Body body) {
  uint64_t largest = 0;
  if (n >> 32 == 0 && !__builtin_mul_overflow((n - 1) * (n - 1), terms, &largest))
    return body(OneWord(n));
  if (n <= uint64_t{1} << (terms <= 16 ? 62 : 61)) return body(TwoWords(n));
  return body(ThreeWords(n));
}

// Adds coefficient k of a b. The highest term of a comes last, and so does the lowest of b: a
// recurrence waits least for its newest value there. A loop would take as long as the terms do, so
// the last few are a jump into straight code.
template <class Arithmetic>
POLY_INLINE void add_coefficient(typename Arithmetic::Sum& sum, View a, View b, int64_t k) {
  const int64_t end = std::min(a.length, k + 1);
  int64_t left = end - std::max<int64_t>(0, k - b.degree());
  const uint64_t *const x = a.at + end, *const y = b.at + (k + 1 - end);
  const auto add = [&](int64_t i) __attribute__((always_inline)) {
    Arithmetic::add(sum, x[-i], y[i - 1]);
  };
  for (; left > 8; left -= 8)
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) add(left - i);
  switch (left) {
    case 8: add(8); [[fallthrough]];
    case 7: add(7); [[fallthrough]];
    case 6: add(6); [[fallthrough]];
    case 5: add(5); [[fallthrough]];
    case 4: add(4); [[fallthrough]];
    case 3: add(3); [[fallthrough]];
    case 2: add(2); [[fallthrough]];
    case 1: add(1); [[fallthrough]];
    default: break;
  }
}

template <class Arithmetic>
POLY_INLINE uint64_t coefficient(const Arithmetic& ring, View a, View b, int64_t k) {
  typename Arithmetic::Sum sum{};
  add_coefficient<Arithmetic>(sum, a, b, k);
  return ring.reduce(sum);
}

// Shoup's product by a fixed factor, for n up to 2^62. It takes any word to one under 2n.
struct LazyFactor {
  LazyFactor(uint64_t its_value, uint64_t modulus)
      : value(its_value), n(modulus), quotient(static_cast<uint64_t>((uint128{value} << 64) / n)) {}

  [[nodiscard]] POLY_INLINE uint64_t times(uint64_t x) const {
    return x * value - mul_high(x, quotient) * n;
  }

  const uint64_t value, n, quotient;
};

POLY_INLINE uint64_t negated(uint64_t x, uint64_t n) { return x == 0 ? 0 : n - x; }

}  // namespace libpoly::zp::scalar
