// Exact coefficients of up to two words as signed numbers, and their sums as coefficients again.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {

// In two's complement.
struct ThreeWords {
  static ThreeWords of(int128 x) { return {static_cast<uint64_t>(x), x >> 64}; }

  // Of x 2^bits, for bits under 128.
  static ThreeWords of(int128 x, int bits) {
    if (bits < 64) return {static_cast<uint64_t>(x) << bits, x >> (64 - bits)};
    return {0, static_cast<int128>(static_cast<uint128>(x) << (bits - 64))};
  }

  POLY_INLINE ThreeWords& operator+=(ThreeWords x) {
    high += x.high + (__builtin_add_overflow(low, x.low, &low) ? 1 : 0);
    return *this;
  }

  uint64_t low;
  __extension__ using Unaligned [[gnu::aligned(8)]] = __int128;
  Unaligned high;
};

// A residue becomes the nearest to 0.
POLY_INLINE int128 signed_value(const Ring& ring, const uint64_t* term) {
  if (!ring.on_words()) return read_as<int128>(term);
  return static_cast<int64_t>(*term - if_less((ring.word.n - 1) / 2, *term, ring.word.n));
}

// Returns false for 0. Modulo a word, the sum is of under 2^64 products of residues.
POLY_INLINE bool write_sum(const Ring& ring, Terms& terms, uint64_t* to, ThreeWords x) {
  if (x.low == 0 && x.high == 0) return false;
  if (!ring.on_words() && static_cast<uint128>(x.high + Whole::long_mark) >> 63 == 0) {
    to[0] = x.low;
    to[1] = static_cast<uint64_t>(x.high);
    return true;
  }
  const int128 sign = x.high >> 127;
  x = {x.low ^ static_cast<uint64_t>(sign), x.high ^ sign};
  x += ThreeWords::of(-sign);
  if (ring.on_words()) {
    const uint64_t size = ring.word.reduce(x.high, x.low);
    *to = size + ((ring.word.n - 2 * size) & static_cast<uint64_t>(sign));
    return size != 0;
  }
  const uint64_t limbs[] = {x.low, static_cast<uint64_t>(x.high),
                            static_cast<uint64_t>(x.high >> 64)};
  terms.store(to, z::view_of(limbs, 3, sign != 0));
  return true;
}

// Most sums are under n 2^64 in size, and take one step of division.
POLY_INLINE bool write_sum(const Ring& ring, Terms& terms, uint64_t* to, int128 x) {
  const auto high = static_cast<int64_t>(x >> 64);
  const uint64_t lifted = high + (ring.word.n & high >> 63);
  if (lifted >= ring.word.n) return write_sum(ring, terms, to, ThreeWords::of(x));
  return (*to = ring.word.reduce(uint128{lifted} << 64 | static_cast<uint64_t>(x))) != 0;
}

POLY_INLINE bool write_sum(const Ring& ring, Terms& /*terms*/, uint64_t* to, int64_t x) {
  const auto sign = static_cast<uint64_t>(x >> 63);
  if (!ring.on_words()) {
    to[0] = x;
    to[1] = sign;
    return x != 0;
  }
  const uint64_t size = ring.word.mul((x ^ sign) - sign, ring.word.digit_weights[0]);
  *to = size + ((ring.word.n - 2 * size) & sign);
  return size != 0;
}

}  // namespace libpoly::sparse
