// Dense polynomials over the integers, in several variables. The highest variable runs slowest, so
// the coefficient of each of its powers is a run of the array: a recursive algorithm takes views,
// and copies nothing. Products and quotients are those of one variable, after Kronecker's
// substitution.
#pragma once

#include <optional>

#include "level2/multivariate/dense/array.h"

namespace libpoly::dense {

class View {
 public:
  View() = default;

  // Of the first coefficients in that box; the others are 0. Both arrays must outlive it.
  View(z::View terms, Box box);

  // Up to the last that is not 0.
  [[nodiscard]] z::View terms() const { return terms_; }
  [[nodiscard]] Box box() const { return box_; }
  [[nodiscard]] Extents least_box() const;

  // The highest variable that it has, counted from 1; or 0 for a constant.
  [[nodiscard]] int level() const { return static_cast<int>(box_.size()); }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }
  [[nodiscard]] Mpz constant() const { return is_zero() ? z::zero_view() : terms_[0]; }

  // The rest see it as a polynomial in its highest variable.
  [[nodiscard]] int64_t degree() const { return ceil_div(std::ssize(terms_), stride_) - 1; }
  [[nodiscard]] View coefficient(int64_t i) const { return slice(i, i + 1); }
  [[nodiscard]] View lead() const { return coefficient(degree()); }

  // The terms of degrees [from, to), divided by the power `from`.
  [[nodiscard]] View slice(int64_t from, int64_t to) const;

  // The distance between the coefficients of two consecutive powers.
  [[nodiscard]] int64_t stride() const { return stride_; }

 private:
  z::View terms_;
  Box box_;
  int64_t stride_ = 1;
};

// Owns its coefficients, in their least box, and is a view of them.
class Polynomial : public View {
 public:
  Polynomial() = default;
  explicit Polynomial(int64_t constant) : Polynomial(Integers{Integer(constant)}, {}) {}
  Polynomial(Integers terms, Box box);
  explicit Polynomial(const View& a);

  // From its coefficients in variable `level`, which have only lower ones.
  Polynomial(std::span<const Polynomial> coefficients, int level);

  Polynomial(const Polynomial& a) : Polynomial(static_cast<const View&>(a)) {}
  Polynomial(Polynomial&& a) noexcept { swap(a); }
  Polynomial& operator=(Polynomial a) noexcept {
    swap(a);
    return *this;
  }

  // Of a b that is no view of this.
  Polynomial& operator-=(const View& b);

 private:
  void swap(Polynomial& other) noexcept;

  Integers own_terms_;
  Extents own_box_;
};

Polynomial operator*(const View& a, const View& b);
Polynomial power(const View& a, int64_t e);

// By an integer that divides it.
Polynomial divide_exactly(const View& a, const Mpz& s);

// a / b, if that is a polynomial over the integers; b is not 0.
std::optional<Polynomial> exact_quotient(const View& a, const View& b);

// These three are in a's highest variable.
std::vector<Polynomial> coefficients(const View& a);
Polynomial derivative(const View& a);

// a(u/v) v^degree.
Polynomial evaluate(const View& a, const Mpz& u, const Mpz& v);

}  // namespace libpoly::dense
