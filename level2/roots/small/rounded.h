// A polynomial of low degree over the integers, rounded to doubles, and its values with bounds on
// their errors.
//
// Every number here is a sum of the coefficients with positive weights. It is carried beside its
// magnitude: the same sum of their sizes. If no coefficient has met more than r roundings on its
// way into the sum, the error is at most r 2^-53 times the magnitude, to first order (Higham,
// "Accuracy and stability of numerical algorithms", chapters 3 and 5). We allow twice that, which
// covers the higher orders and the magnitude's own error, since r stays under 2^20. Nothing
// overflows, and no magnitude comes near the subnormal numbers: see `reaches`.
#pragma once

#include <array>
#include <bit>

#include "level2/z/integers.h"

namespace libpoly::roots {

constexpr int max_small_degree = 128;

// A value and its magnitude, in one vector.
using Estimate [[gnu::vector_size(16)]] = double;

inline Estimate estimate_of(double x) { return Estimate{x, std::abs(x)}; }

constexpr double tolerance(int roundings) { return roundings * 0x1p-52; }

inline bool is_sure(Estimate x, int roundings) {
  return std::abs(x[0]) > tolerance(roundings) * x[1];
}

inline int sign_of(double x) { return (x > 0 ? 1 : 0) - (x < 0 ? 1 : 0); }

// These two are for normal numbers.
inline double power_of_two(int exponent) {
  return std::bit_cast<double>(static_cast<uint64_t>(exponent + 1023) << 52);
}
inline int exponent_of(double x) {
  return static_cast<int>(std::bit_cast<uint64_t>(x) >> 52 & 0x7ff) - 1023;
}

// x / 2^(64 dropped), with three roundings. The result must be in range.
inline double to_double(const z::Mpz& x, int64_t dropped) {
  const auto word = [&](int64_t i) {  // by halves, which takes no branch
    return static_cast<double>(static_cast<int64_t>(x._mp_d[i] >> 32)) * 0x1p32 +
           static_cast<double>(static_cast<int64_t>(x._mp_d[i] & 0xffffffff));
  };
  const int64_t top = z::limbs_of(x) - 1;
  if (top <= 0 && dropped == 0) return x._mp_size * word(0);
  if (top < 0) return 0;
  const double size = word(top) + (top > 0 ? word(top - 1) * 0x1p-64 : 0);
  return (x._mp_size < 0 ? -size : size) * power_of_two(static_cast<int>(64 * (top - dropped)));
}

// x = mantissa 2^exponent, where the mantissa is odd or 0.
struct Binary {
  explicit Binary(double x) {
    const auto whole = static_cast<int64_t>((std::bit_cast<uint64_t>(x) & (two_to(52) - 1)) |
                                            static_cast<uint64_t>(two_to(52)));
    const int zeros = std::countr_zero(static_cast<uint64_t>(whole));
    mantissa = sign_of(x) * (whole >> zeros);
    exponent = x == 0 ? 0 : exponent_of(x) - 52 + zeros;
  }

  int64_t mantissa;
  int exponent;
};

class Rounded {
 public:
  static constexpr int own_roundings = 3;

  // Doubles hold sizes from 2^-most_exponent to 2^most_exponent with room for all sums.
  static constexpr int most_exponent = 850;

  // Of a polynomial that is not 0 at 0, and outlives this. Returns false if the degree is too high,
  // or the coefficients' sizes are too far apart.
  [[nodiscard]] bool read(z::View a);

  [[nodiscard]] z::View exact() const { return a_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] int terms() const { return degree_ + 1 - zeros_; }

  // The coefficients are divided by 2^log_scale, which leaves each 0 or at least 1 in size. All
  // values are on that scale too.
  [[nodiscard]] int64_t log_scale() const { return 64 * dropped_; }
  double operator[](int i) const { return c_[i]; }

  // The sizes of the roots are over this.
  [[nodiscard]] double least_root() const { return power_of_two(exponent_of(c_[0]) - top_ - 2); }

  // Whether Horner's rule at x keeps every magnitude between those two sizes, or at 0.
  [[nodiscard]] bool reaches(double x) const {
    const int e = exponent_of(x);
    return top_ + (e + 1) * degree_ < most_exponent && e * (zeros_ + 2) > -most_exponent;
  }

  // Of the polynomial and its derivative, at a point that it reaches.
  struct Values {
    Estimate value, slope;
  };
  [[nodiscard]] Values at(double x) const;
  [[nodiscard]] int horner_roundings() const { return own_roundings + 2 * degree_ + 1; }

  // With the true sign, and no more roundings than a coefficient has. At a point that it does not
  // reach, a huge value may be cut down.
  [[nodiscard]] Estimate exactly_at(double x) const;

  // The true one.
  [[nodiscard]] int sign_at(double x) const;

 private:
  z::View a_;
  int64_t dropped_;
  int degree_, zeros_, top_;  // the coefficients are under 2^top
  std::array<double, max_small_degree + 1> c_;
};

}  // namespace libpoly::roots
