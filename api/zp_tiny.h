// The way in for tiny operands modulo a word. It comes before entry(), whose set-up would take as
// long as the work, and which level2/zp/scalar/ has no need of.
//
// Each function says whether it has done the call. It writes nothing otherwise, and leaves all that
// is long, unusual or wrong to the general way, which alone gives statuses and messages.
#pragma once

#include <cstring>

#include "level1/modular/words.h"
#include "level2/zp/mul/mul.h"
#include "level2/zp/scalar/scalar.h"

namespace libpoly::zp::tiny {

using scalar::capacity;
using scalar::View;

// A result whose length comes back through a pointer.
struct Out {
  [[nodiscard]] bool given() const { return words != nullptr && length != nullptr; }

  // With rooms of these sizes.
  [[nodiscard]] bool apart(int64_t room, Out other, int64_t other_room) const {
    return length != other.length && words != other.words &&
           !overlap<uint64_t>(words, room, other.words, other_room);
  }

  uint64_t* words;
  int64_t* length;
};

// Whether a has from 1 to `most` coefficients, all under a valid modulus.
POLY_INLINE bool takes(View a, uint64_t n, int64_t most = capacity) {
  if (a.length < 1 || a.length > most || a.at == nullptr || n < 2) return false;
  if (a.length > 16) return kernels().vector->all_below(a.at, a.length, n);
  // The bits of the length choose among runs of straight code.
  const uint64_t* word = a.at;
#pragma GCC unroll 5
  for (int run = 16; run > 0; run /= 2) {
    if ((a.length & run) == 0) continue;
#pragma GCC unroll 16
    for (int i = 0; i < run; ++i)
      if (word[i] >= n) return false;
    word += run;
  }
  return true;
}

// Whether `count` words at c lie apart from a; or start where it does, if that is allowed.
POLY_INLINE bool spares(const uint64_t* c, int64_t count, View a, bool in_place = false) {
  return (in_place && c == a.at) || !overlap(c, count, a.at, a.length);
}

POLY_INLINE void write(uint64_t* c, View a) { std::memmove(c, a.at, a.length * sizeof *c); }

// For the kernels of sums, which read n alone. A copy is quicker than clearing one.
POLY_INLINE Modulus bare_modulus(uint64_t n) {
  static constinit const Modulus blank;
  Modulus bare = blank;
  bare.n = n;
  return bare;
}

template <bool Subtract>
POLY_INLINE bool sum(uint64_t* c, View a, View b, uint64_t n) {
  const int64_t count = std::max(a.length, b.length), both = std::min(a.length, b.length);
  if (!takes(a, n, 4 * capacity) || !takes(b, n, 4 * capacity) || c == nullptr ||
      !spares(c, count, a, true) || !spares(c, count, b, true))
    return false;
  if (both > 12) {
    const VectorKernels& vector = *kernels().vector;
    (Subtract ? vector.sub : vector.add)(c, a.at, b.at, both, bare_modulus(n));
  } else if (n >> 63 != 0) {
    for (int64_t i = 0; i < both; ++i)
      c[i] = (Subtract ? sub_mod(a.at[i], b.at[i], n) : add_mod(a.at[i], b.at[i], n));
  } else {
#pragma GCC unroll 12
    for (int64_t i = 0; i < both; ++i) {
      const uint64_t x = Subtract ? a.at[i] - b.at[i] : a.at[i] + b.at[i];
      c[i] = std::min(x, Subtract ? x + n : x - n);
    }
  }
  for (int64_t i = both; i < a.length; ++i) c[i] = a.at[i];
  for (int64_t i = both; i < b.length; ++i)
    c[i] = Subtract ? sub_mod<uint64_t>(0, b.at[i], n) : b.at[i];
  return true;
}

// Coefficients [first, first + count) of a b.
POLY_INLINE bool product(uint64_t* c, int64_t first, int64_t count, View a, View b, uint64_t n) {
  if (std::min(a.length, b.length) < 1 || std::max(a.length, b.length) > capacity || first < 0 ||
      count < 1 || count > a.length + b.length - 1 - first ||
      !suits_scalars({first, count, a.length, b.length}, n) || !takes(a, n) || !takes(b, n) ||
      c == nullptr || !spares(c, count, a) || !spares(c, count, b))
    return false;
  if (a.length < b.length) std::swap(a, b);
  scalar::multiply({c, first, count, a.at, a.length, b.at, b.length}, n);
  return true;
}

POLY_INLINE bool product(uint64_t* c, View a, View b, uint64_t n) {
  return std::min(a.length, b.length) >= 1 && std::max(a.length, b.length) <= capacity &&
         product(c, 0, a.length + b.length - 1, a, b, n);
}

// Without an inverse, unless b is short, reduced, and has a unit for its leading coefficient.
POLY_INLINE scalar::Divisor divisor(View b, uint64_t n) {
  if (!takes(b, n) || b.trimmed().length < 2) return {b, 0, n};
  return {b.trimmed(), scalar::inverse(b.trimmed().lead(), n), n};
}

// Whether a is a dividend for a divisor of this length.
POLY_INLINE bool takes_dividend(View a, int64_t length, uint64_t n) {
  return length >= 1 && a.length >= length && a.length <= 2 * capacity &&
         suits_recurrence(length - 1, a.length - length + 1, n) && takes(a, n, 2 * capacity);
}

// For a dividend that was taken.
POLY_INLINE bool divrem(Out q, Out r, View a, const scalar::Divisor& by) {
  const int64_t degree = by.b.degree(), length = a.length - degree;
  if (by.lead_inverse == 0 || !q.given() || !r.given() || !q.apart(length, r, degree) ||
      !spares(q.words, length, a) || !spares(q.words, length, by.b) ||
      !spares(r.words, degree, a, true) || !spares(r.words, degree, by.b))
    return false;
  by.divide(q.words, r.words, a);
  *q.length = View{q.words, length}.trimmed().length;
  *r.length = View{r.words, degree}.trimmed().length;
  return true;
}

POLY_INLINE bool remainder(Out r, View a, const scalar::Divisor& by) {
  uint64_t q[2 * capacity];
  int64_t nq = 0;
  return takes_dividend(a, by.b.length, by.n) && divrem({q, &nq}, r, a, by);
}

// Whether a is an operand of a product modulo the divisor, which goes to c.
POLY_INLINE bool takes_remainder(Out c, View a, const scalar::Divisor& by) {
  return by.lead_inverse != 0 && by.b.degree() <= (by.n >> 32 == 0 ? 10 : 20) && c.given() &&
         takes(a, by.n, by.b.degree());
}

POLY_INLINE bool product_modulo(Out c, View a, View b, const scalar::Divisor& by) {
  if (!takes_remainder(c, a, by) || !takes_remainder(c, b, by)) return false;
  by.product(c.words, a, b);
  *c.length = View{c.words, by.b.degree()}.trimmed().length;
  return true;
}

// A longer exponent needs a look at interrupts.
POLY_INLINE bool power_modulo(Out c, View a, View e, const scalar::Divisor& by) {
  if (!takes_remainder(c, a, by) || e.at == nullptr || e.length < 1 || e.length > 32) return false;
  by.power(c.words, a, e);
  *c.length = View{c.words, by.b.degree()}.trimmed().length;
  return true;
}

POLY_INLINE bool series(uint64_t* c, int64_t count, View a, View f, uint64_t n) {
  if (count < 1 || count > 2 * capacity || !takes(a, n, 2 * capacity) || !takes(f, n) ||
      !suits_recurrence(std::min(f.degree(), count / 2), count, n) || c == nullptr ||
      !spares(c, count, a, true) || !spares(c, count, f))
    return false;
  const uint64_t inverse = scalar::inverse(*f.at, n);
  if (inverse != 0) scalar::series_quotient(c, count, a, f, inverse, n);
  return inverse != 0;
}

POLY_INLINE bool solve(scalar::Bezout& results, View a, View b, uint64_t n) {
  return takes(a, n) && takes(b, n) &&
         suits_scalar_euclid(std::max(a.length, b.length), results, n) &&
         scalar::euclid(results, a.trimmed(), b.trimmed(), n);
}

// A far longer operand is first replaced by its remainder.
POLY_INLINE bool gcd(Out g, View a, View b, uint64_t n) {
  uint64_t rest[capacity];
  if (a.length < b.length) std::swap(a, b);
  if (int64_t length = 0; a.length > 16 && b.length <= a.length / 2 && b.length >= 2 &&
                          remainder({rest, &length}, a, divisor(b, n)))
    a = {rest, std::max<int64_t>(1, length)};
  scalar::Bezout results{{g.words}, {}, {}};
  if (!g.given() || !solve(results, a, b, n)) return false;
  *g.length = results.g.length;
  return true;
}

POLY_INLINE bool xgcd(Out g, Out s, Out t, View a, View b, uint64_t n) {
  scalar::Bezout results{{g.words}, {s.words}, {t.words}};
  const int64_t most = std::max(a.length, b.length);
  if (!g.given() || !s.given() || !t.given() || !g.apart(most, s, b.length) ||
      !g.apart(most, t, a.length) || !s.apart(b.length, t, a.length) || !solve(results, a, b, n))
    return false;
  *g.length = results.g.length;
  *s.length = results.s.length;
  *t.length = results.t.length;
  return true;
}

POLY_INLINE bool invmod(Out c, View a, View b, uint64_t n) {
  uint64_t g[capacity], s[capacity];
  scalar::Bezout results{{g}, {s}, {}};
  if (!c.given() || !solve(results, a, b, n) || results.g.length != 1 || b.trimmed().length < 2)
    return false;
  write(c.words, {s, results.s.length});
  *c.length = results.s.length;
  return true;
}

POLY_INLINE bool resultant(uint64_t* r, View a, View b, uint64_t n) {
  scalar::Bezout results{{}, {}, {}, r};
  return r != nullptr && solve(results, a, b, n);
}

// Where vectors do not pay, one point goes this way for as long as interrupts can wait.
POLY_INLINE bool evaluate(uint64_t* y, View a, View x, uint64_t n) {
  constexpr int64_t most_terms = 512, most_alone = 1 << 24;
  return takes(x, n) && a.at != nullptr && a.length >= 1 && a.length <= most_alone &&
         (a.length * x.length <= most_terms ||
          (x.length == 1 && n >> 32 != 0 && has_scalar_dot())) &&
         y != nullptr && spares(y, x.length, a) && spares(y, x.length, x, true) &&
         scalar::evaluate(y, a, x, n);
}

POLY_INLINE bool interpolate(uint64_t* a, View x, const uint64_t* y, uint64_t n) {
  return takes(x, n, 56) && takes({y, x.length}, n) && a != nullptr &&
         scalar::interpolate(a, x, y, n);
}

POLY_INLINE bool shift(uint64_t* c, View a, uint64_t s, uint64_t n) {
  if (!takes(a, n, n >> 50 == 0 ? 32 : 48) || s >= n || c == nullptr) return false;
  write(c, a);
  scalar::taylor_shift(c, a.length, s, n);
  return true;
}

}  // namespace libpoly::zp::tiny
