// Polynomials whose real coefficients are known to any precision: their signs, which are always
// right, and the narrowing of an interval round a simple root.
#pragma once

#include <optional>

#include "level2/roots/dyadic.h"

namespace libpoly::roots {

class RealPolynomial {
 public:
  static constexpr int64_t magnitude_of_zero = -(int64_t{1} << 60);

  virtual ~RealPolynomial() = default;

  [[nodiscard]] virtual int64_t degree() const = 0;

  // Coefficient i is under 2^magnitude in size.
  [[nodiscard]] virtual int64_t magnitude(int64_t i) const = 0;

  // Under 2 away from 2^bits times coefficient i.
  virtual void approximate(Integer& to, int64_t i, int64_t bits) const = 0;

  [[nodiscard]] virtual bool vanishes_at(const Dyadic& x) const = 0;

  // Whether it is known outright: then threads may share it, and vanishes_at is cheap.
  [[nodiscard]] virtual bool exact() const { return false; }
};

class IntegerPolynomial final : public RealPolynomial {
 public:
  explicit IntegerPolynomial(View a) : a_(a) {}

  [[nodiscard]] int64_t degree() const override { return std::ssize(a_) - 1; }
  [[nodiscard]] int64_t magnitude(int64_t i) const override {
    return z::is_zero(a_[i]) ? magnitude_of_zero : z::bits_of(a_[i]);
  }
  void approximate(Integer& to, int64_t i, int64_t bits) const override { shift(to, a_[i], bits); }
  [[nodiscard]] bool vanishes_at(const Dyadic& x) const override;
  [[nodiscard]] bool exact() const override { return true; }

 private:
  View a_;
};

// Under 3/2 away from f(x) / 2^unit.
Integer scaled_value(const RealPolynomial& f, const Dyadic& x, int64_t unit);

// f(x), with a mantissa of at least `accuracy` >= 3 bits that is as near; or 0 if f(x) is.
// `expected` is a guess at its top.
Dyadic value_at(const RealPolynomial& f, const Dyadic& x, int64_t accuracy = 3,
                std::optional<int64_t> expected = {});

// A root: lo if that is hi, and else a simple one, the only one in the closed interval.
struct Bracket {
  [[nodiscard]] bool exact() const { return lo == hi; }

  // To a width of at most 2^log_width.
  void refine(const RealPolynomial& f, int64_t log_width);

  // Until it no longer ends at x, which is not its root.
  void move_away_from(const RealPolynomial& f, const Dyadic& x);

  Dyadic lo, hi;
  Dyadic at_lo{}, at_hi{};  // with the right signs, or 0 if they are not known
  int64_t speed = 2;        // the bits that the next step tries to gain

 private:
  // At a point within. Returns whether lo moved.
  bool cut(const RealPolynomial& f, Dyadic x, int64_t accuracy, int64_t expected);
};

}  // namespace libpoly::roots
