// Arithmetic modulo a word on operands too short for vectors, plans or tables to pay. It takes n
// as it is, and uses neither doubles, nor the heap, nor anything of the thread's. Nothing fails:
// where an inverse is missing, a function declines, and the general code names the cause.
#pragma once

#include "kernels/kernels.h"

namespace libpoly::zp::scalar {

// The longest operand that counts as short.
constexpr int64_t capacity = 64;

struct View {
  [[nodiscard]] int64_t degree() const { return length - 1; }
  [[nodiscard]] uint64_t lead() const { return at[length - 1]; }
  [[nodiscard]] View trimmed() const {
    int64_t rest = length;
    while (rest > 0 && at[rest - 1] == 0) --rest;
    return {at, rest};
  }

  const uint64_t* at;
  int64_t length;
};

// 1/x, or 0 if x is no unit.
uint64_t inverse(uint64_t x, uint64_t n);

// b is short, and no longer than a. With so few terms, it may beat vectors along any a.
constexpr int few = 4;
void multiply(const Product& product, uint64_t n);

// As the kernel of this name, for an n that suits_montgomery.
void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift, const uint64_t* w,
               uint64_t n);

inline bool suits_montgomery(uint64_t n) { return n >> 50 != 0 && n % 2 == 1; }

// A short polynomial, with the inverse of its leading coefficient.
struct Divisor {
  View b;
  uint64_t lead_inverse, n;

  // For an a no shorter than b, of any length. The remainder has b's degree for its length, is left
  // out if r is null, and may replace the start of a. q overlaps nothing.
  void divide(uint64_t* q, uint64_t* r, View a) const;

  // Modulo b, of operands that are not empty and are shorter than b, whose degree is at most half
  // the capacity. The result has b's degree for its length, and may overlap the inputs.
  void product(uint64_t* c, View x, View y) const;
  void power(uint64_t* c, View x, View exponent) const;
};

// q = a/f to `count` terms, for a short f whose constant term has this inverse.
void series_quotient(uint64_t* q, int64_t count, View a, View f, uint64_t constant_inverse,
                     uint64_t n);

// Where Euclid's algorithm puts its results. Those with a null pointer are not computed.
struct Bezout {
  struct Result {
    uint64_t* at = nullptr;
    int64_t length = 0;
  };

  Result g, s, t;  // as ring::extended_gcd gives them; s or t needs g
  uint64_t* resultant = nullptr;
};

// For short, trimmed operands, which the results may overlap. Declines, with nothing written, if
// both are 0 or a leading coefficient on the way is no unit. Being `prime` saves the proof of that.
bool euclid(Bezout& results, View a, View b, uint64_t n, bool prime = false);

// For an a of any length but 0. The values may be the points. A pass to check a would take a third
// as long again, so this declines, with nothing written, at a coefficient that is not under n.
bool evaluate(uint64_t* values, View a, View points, uint64_t n);

// For few points, which a may overlap, as it may the values. Declines, with nothing written, unless
// they differ by units.
bool interpolate(uint64_t* a, View points, const uint64_t* values, uint64_t n);

// Replaces a(x) by a(x + s).
void taylor_shift(uint64_t* a, int64_t length, uint64_t s, uint64_t n);

}  // namespace libpoly::zp::scalar
