// Polynomials whose real coefficients are known to any precision: their signs, which are always
// right, and the narrowing of an interval round a simple root.
#pragma once

#include <optional>

#include "level2/roots/dyadic.h"

namespace libpoly::roots {

// Coefficient i belongs to x^(step listed[i]), or without a list to x^(step i). A list ascends
// from 0.
struct Exponents {
  // In the variable x^step.
  [[nodiscard]] int64_t deflated(int64_t i) const { return listed != nullptr ? listed[i] : i; }
  int64_t operator[](int64_t i) const { return step * deflated(i); }

  int64_t count;
  int64_t step = 1;
  const int64_t* listed = nullptr;
};

class RealPolynomial {
 public:
  static constexpr int64_t magnitude_of_zero = -(int64_t{1} << 60);

  virtual ~RealPolynomial() = default;

  [[nodiscard]] virtual int64_t degree() const = 0;
  [[nodiscard]] virtual Exponents exponents() const { return {degree() + 1}; }

  // Coefficient i is under 2^magnitude in size.
  [[nodiscard]] virtual int64_t magnitude(int64_t i) const = 0;

  // Under 2 away from 2^bits times coefficient i.
  virtual void approximate(Integer& to, int64_t i, int64_t bits) const = 0;

  [[nodiscard]] virtual bool vanishes_at(const Dyadic& x) const = 0;

  // Whether its coefficients are integers that are known outright. Then they are approximated
  // without error at 0 bits, threads may share it, and vanishes_at is cheap.
  [[nodiscard]] virtual bool exact() const { return false; }
};

// A view, which is cheap to copy.
class IntegerPolynomial final : public RealPolynomial {
 public:
  IntegerPolynomial() : IntegerPolynomial(View()) {}
  explicit IntegerPolynomial(View a, int64_t step = 1, const int64_t* listed = nullptr)
      : a_(a), exponents_{std::ssize(a), step, listed} {}

  [[nodiscard]] View coefficients() const { return a_; }
  [[nodiscard]] int64_t degree() const override { return exponents_[exponents_.count - 1]; }
  [[nodiscard]] Exponents exponents() const override { return exponents_; }
  [[nodiscard]] int64_t magnitude(int64_t i) const override {
    return z::is_zero(a_[i]) ? magnitude_of_zero : z::bits_of(a_[i]);
  }
  void approximate(Integer& to, int64_t i, int64_t bits) const override { shift(to, a_[i], bits); }
  [[nodiscard]] bool vanishes_at(const Dyadic& x) const override;
  [[nodiscard]] bool exact() const override { return true; }

  [[nodiscard]] int sign_at(const Rational& x) const;

  // All the coefficients in the variable x^step, with the zeros.
  [[nodiscard]] std::vector<Mpz> deflated() const;

 private:
  // At x / odd, where the mantissa of x has no factor in common with that.
  [[nodiscard]] bool vanishes_at(const Dyadic& x, const Mpz& odd) const;

  View a_;
  Exponents exponents_;
};

// Every term of f is under 2^largest_term in size at x.
int64_t largest_term(const RealPolynomial& f, const Dyadic& x);

// Under 3/2 away from f(x) / 2^unit.
Integer scaled_value(const RealPolynomial& f, const Dyadic& x, int64_t unit);

// f(x), with a mantissa of at least `accuracy` >= 3 bits that is as near; or 0 if f(x) is.
// `expected` is a guess at its top.
Dyadic value_at(const RealPolynomial& f, const Dyadic& x, int64_t accuracy = 3,
                std::optional<int64_t> expected = {});

// x^e for an e > 0, no larger in size and with a relative error under 2^-bits.
Dyadic power(const Dyadic& x, int64_t e, int64_t bits);

// A root: lo if that is hi, and else a simple one, the only one in the closed interval.
struct Bracket {
  [[nodiscard]] bool exact() const { return lo == hi; }

  // To a width of at most 2^log_width.
  void refine(const RealPolynomial& f, int64_t log_width);

  // Until it no longer ends at x, which is not its root.
  void move_away_from(const RealPolynomial& f, const Dyadic& x);

  // To that of -x in f(-x).
  void mirror();

  // The width is at most 2^spread times the size of lo. Nothing, unless that is under 1 / (4 n) for
  // the degree n, so that no term changes by a third within the bracket.
  [[nodiscard]] std::optional<int64_t> spread(int64_t degree) const;

  // For a bracket with a spread: lo^2 times the second derivative is under 2^curvature in size all
  // over it. That holds for f / x^k too, times lo^k, if k is at most the degree.
  [[nodiscard]] int64_t curvature(const RealPolynomial& f) const;

  Dyadic lo, hi;
  Dyadic at_lo{}, at_hi{};  // with the right signs, or 0 if they are not known
  int64_t speed = 2;        // the bits that the next step tries to gain

 private:
  // At a point within. Returns whether lo moved.
  bool cut(const RealPolynomial& f, Dyadic x, int64_t accuracy, int64_t expected);

  // These gain up to `remaining` bits. Newton's returns false if it is too soon for it.
  void secant_step(const RealPolynomial& f, int64_t remaining);
  bool newton_step(const RealPolynomial& f, int64_t remaining);
};

// A root of any multiplicity. Its bracket is one for the polynomial in which it is simple.
struct Root : Bracket {
  int64_t multiplicity = 1;
  IntegerPolynomial simple_in{};
};

}  // namespace libpoly::roots
