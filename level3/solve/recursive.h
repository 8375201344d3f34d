// Polynomials over the integers in several variables, as polynomials in the highest that they have.
#pragma once

#include "level2/z/integers.h"

namespace libpoly::chain {

using z::Integer;

class Recursive {
 public:
  Recursive() = default;
  explicit Recursive(Integer constant) : constant_(std::move(constant)) {}

  // Of coefficients in the variables under that one.
  Recursive(int level, std::vector<Recursive> coefficients);

  // Of a dense array.
  Recursive(z::View a, const int64_t* dims, int level);

  // The highest variable, from 1; or 0 for a constant.
  [[nodiscard]] int level() const { return level_; }
  [[nodiscard]] bool is_zero() const { return level_ == 0 && z::is_zero(constant_); }
  [[nodiscard]] const Integer& constant() const { return constant_; }

  // As a polynomial in a variable that is not under its highest.
  [[nodiscard]] std::span<const Recursive> in(int level) const {
    return level == level_ ? std::span(coefficients_) : std::span(this, is_zero() ? 0 : 1);
  }
  [[nodiscard]] int64_t degree(int level) const { return std::ssize(in(level)) - 1; }
  [[nodiscard]] const Recursive& lead() const { return coefficients_.back(); }

  [[nodiscard]] Recursive derivative() const;

  // With u/v for the highest variable, times a power of v.
  [[nodiscard]] Recursive at(const Integer& u, const Integer& v) const;

  // Raises degrees[v] to that in variable v, and degrees[0] to the coefficients' bits.
  void measure(std::vector<int64_t>& degrees) const;

  void add(const Recursive& b, int sign = 1);
  friend Recursive operator*(const Recursive& a, const Recursive& b);

  // If it is exact.
  friend Recursive operator/(const Recursive& a, const Recursive& b);

 private:
  // Views of the coefficients, if they are all constants; and the way back.
  [[nodiscard]] std::vector<z::Mpz> constants() const;
  Recursive(int level, z::View constants);

  int level_ = 0;
  Integer constant_;
  std::vector<Recursive> coefficients_;  // at least two, if it is no constant
};

// lead(b)^(deg a - deg b + 1) a = quotient b + remainder, in b's highest variable, which a has too.
struct PseudoDivision {
  PseudoDivision(const Recursive& a, const Recursive& b, bool want_quotient);

  Recursive quotient, remainder;
};

// For two polynomials with the same highest variable: the one of lower degree, and then each
// subresultant that has its full degree, up to sign. The last is their resultant, unless that is 0.
std::vector<Recursive> regular_subresultants(Recursive a, Recursive b);

}  // namespace libpoly::chain
