// The arithmetic of single coefficients, for all but the inner loops of products.
//
// Each ring has a Value, and these:
//   read(term), write(terms, to, x)   from and to a term; writing 0 returns false
//   take(array, i), give(array, i, x) from and to a caller's array
//   of(integer), add(sum, x), mul(x, y), inverse(x)
// Over the rationals, they work on the numerators.
#pragma once

#include <cfloat>
#include <cinttypes>

#include "level1/modular/words.h"
#include "level2/generic/factor_found.h"
#include "level2/multivariate/sparse/polynomial.h"
#include "runtime/error.h"

namespace libpoly::sparse {

#if LDBL_MANT_DIG == 113
using Quad = long double;
#else
using Quad = __float128;
#endif

// The standard one calls a function to multiply.
struct Complex {
  bool operator==(const Complex&) const = default;
  friend Complex operator+(Complex x, Complex y) { return {x.re + y.re, x.im + y.im}; }
  friend Complex operator*(Complex x, Complex y) {
    return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
  }

  double re, im = 0;
};

[[noreturn]] inline void report_no_inverse(bool zero) {
  fail(zero ? POLY_EDIVZERO : ring::not_a_unit(), "a number that has to be inverted is %s",
       zero ? "0" : "no unit");
}

template <class F>
struct Floats {
  using Value = F;

  static F read(const uint64_t* term) { return read_as<F>(term); }
  static bool write(Terms& /*terms*/, uint64_t* to, F x) {
    std::memcpy(to, &x, sizeof x);
    return checked(x) != F{};
  }
  static F take(const void* array, int64_t i) {
    return checked(read_as<F>(static_cast<const std::byte*>(array) + i * sizeof(F)));
  }
  static void give(void* array, int64_t i, F x) {
    std::memcpy(static_cast<std::byte*>(array) + i * sizeof(F), &(x = checked(x)), sizeof x);
  }

  static F of(int64_t x) {
    if constexpr (std::is_same_v<F, Complex>) return {static_cast<double>(x)};
    else return static_cast<F>(x);
  }
  static void add(F& sum, F x) { sum = sum + x; }
  static F mul(F x, F y) { return x * y; }

  static F inverse(F x) {
    if (x == F{}) report_no_inverse(true);
    if constexpr (std::is_same_v<F, Complex>) {
      const double size = std::hypot(x.re, x.im);
      return {x.re / size / size, -x.im / size / size};
    } else {
      return 1 / x;
    }
  }

  static F checked(F x) {
    if (x * F{} != F{}) fail(POLY_ERANGE, "a coefficient is not finite");
    return x;
  }
};

struct Residues {
  using Value = uint64_t;

  static Value read(const uint64_t* term) { return *term; }
  static bool write(Terms& /*terms*/, uint64_t* to, Value x) { return (*to = x) != 0; }

  [[nodiscard]] Value take(const void* array, int64_t i) const {
    const Mpz x = z::view_of(static_cast<const uint64_t*>(array) + i * ring.stride, ring.stride);
    if (z::limbs_of(x) > 1 || *x._mp_d >= ring.word.n)
      fail(POLY_ERANGE, "number %" PRId64 " is not under the modulus", i);
    return *x._mp_d;
  }
  void give(void* array, int64_t i, Value x) const {
    uint64_t* const to = static_cast<uint64_t*>(array) + i * ring.stride;
    std::fill_n(to + 1, ring.stride - 1, 0);
    *to = x;
  }

  [[nodiscard]] Value of(int64_t x) const {
    return x < 0 ? sub_mod<uint64_t>(0, of(-x), ring.word.n) : ring.word.reduce(x);
  }
  void add(Value& sum, Value x) const { sum = add_mod(sum, x, ring.word.n); }
  [[nodiscard]] Value mul(Value x, Value y) const { return ring.word.mul(x, y); }
  [[nodiscard]] Value inverse(Value x) const {
    const uint64_t y = ring.word.inverse(x);
    if (y == 0) report_no_inverse(x == 0);
    return y;
  }

  const Ring& ring;
};

// Modulo n, if that is not 0.
struct Wholes {
  using Value = Integer;

  static Value read(const uint64_t* term) { return Integer(Whole(term)); }
  bool write(Terms& terms, uint64_t* to, Value x) const {
    terms.store(to, x = reduced(std::move(x)));
    return !z::is_zero(x);
  }

  [[nodiscard]] Value take(const void* array, int64_t i) const {
    if (ring.stride == 0) return Integer(static_cast<const Mpz*>(array)[i]);
    const Mpz x = z::view_of(static_cast<const uint64_t*>(array) + i * ring.stride, ring.stride);
    if (mpz_cmp(&x, &ring.n) >= 0)
      fail(POLY_ERANGE, "number %" PRId64 " is not under the modulus", i);
    return Integer(x);
  }
  void give(void* array, int64_t i, Value x) const {
    if (ring.stride == 0) return x.move_to(static_cast<Mpz*>(array) + i);
    x = reduced(std::move(x));
    for (int64_t k = 0; k < ring.stride; ++k)
      static_cast<uint64_t*>(array)[i * ring.stride + k] = mpz_getlimbn(&x, k);
  }

  static Value of(int64_t x) { return Integer(x); }
  static void add(Value& sum, const Value& x) { mpz_add(&sum, &sum, &x); }
  [[nodiscard]] Value mul(const Value& x, const Value& y) const {
    z::require_room(4, z::bits_of(x) + z::bits_of(y));
    return reduced(x * y);
  }
  [[nodiscard]] Value inverse(Value x) const {
    const bool zero = z::is_zero(x);
    if (ring.stride == 0 ? mpz_cmpabs_ui(&x, 1) != 0 : mpz_invert(&x, &x, &ring.n) == 0)
      report_no_inverse(zero);
    return x;
  }

  [[nodiscard]] Value reduced(Value x) const {
    if (ring.stride > 0) mpz_mod(&x, &x, &ring.n);
    return x;
  }

  const Ring& ring;
};

template <class Body>
auto with_values(const Ring& ring, Body body) {
  switch (ring.kind) {
    case POLY_RING_DOUBLE: return body(Floats<double>());
    case POLY_RING_COMPLEX: return body(Floats<Complex>());
    case POLY_RING_QUAD: return body(Floats<Quad>());
    default: return ring.on_words() ? body(Residues{ring}) : body(Wholes{ring});
  }
}

// After the last, unless it is 0. Its exponents are exponent_of(v).
template <class Values, class Exponent>
void push(Polynomial& a, const Values& values, typename Values::Value x, Exponent exponent_of) {
  uint64_t* const term = a.terms.room(1);
  a.layout.pack(term + a.ring.width(), exponent_of);
  a.terms.advance(values.write(a.terms, term, std::move(x)) ? 1 : 0);
}

}  // namespace libpoly::sparse
