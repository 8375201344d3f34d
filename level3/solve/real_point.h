// A real solution of the first polynomials of a chain, and exact signs there.
//
// Signs come from approximations. Only a value that looks like 0 is tested exactly, by a gcd with
// the polynomial of its highest variable; so no work is done on the complex solutions.
#pragma once

#include <memory>

#include "level2/multivariate/dense/polynomial.h"
#include "level2/roots/real_polynomial.h"

namespace libpoly::chain {

using dense::Polynomial;
using dense::View;
using z::Integer;

struct Coordinate;

// Points share the coordinates that they have in common, which get narrower as they are used.
class Point : public std::vector<std::shared_ptr<Coordinate>> {
 public:
  [[nodiscard]] int sign(const View& f) const;

  // A bound on the value of f: it is under 2^magnitude in size.
  [[nodiscard]] int64_t magnitude(const View& f) const;

  // An integer that is under 2 away from 2^bits times the value of f.
  [[nodiscard]] Integer approximate(const View& f, int64_t bits) const;

  // The gcd in the operands' common highest variable, where the lower ones have their values at
  // this point. Neither leading coefficient may vanish here, and the result's does not. The result
  // lacks that variable if they are coprime.
  [[nodiscard]] Polynomial gcd(const View& a, const View& b) const;

 private:
  [[nodiscard]] bool vanishes(const View& f) const;
  [[nodiscard]] Coordinate& highest_of(const View& f) const { return *(*this)[f.level() - 1]; }
};

// A polynomial in its highest variable, where the others have their values. Both must outlive it.
class Fibre final : public roots::RealPolynomial {
 public:
  Fibre(const View& f, const Point& point)
      : f_(f), point_(point), known_(f.level() == 1 ? 0 : f.degree() + 1) {}

  [[nodiscard]] int64_t degree() const override { return f_.degree(); }
  [[nodiscard]] int64_t magnitude(int64_t i) const override;
  void approximate(Integer& to, int64_t i, int64_t bits) const override;
  [[nodiscard]] bool vanishes_at(const roots::Dyadic& x) const override;
  [[nodiscard]] bool exact() const override { return f_.level() == 1; }
  [[nodiscard]] int sign_at(const roots::Dyadic& x) const;

 private:
  // What has been found of a coefficient.
  struct Known {
    std::optional<int64_t> magnitude;
    std::optional<roots::Dyadic> value;
  };

  // If it is exact.
  [[nodiscard]] roots::IntegerPolynomial integers() const {
    return roots::IntegerPolynomial(f_.terms());
  }

  View f_;
  const Point& point_;
  mutable std::vector<Known> known_;
};

// What the coordinates over one point share.
struct Defining {
  Defining(Polynomial its_polynomial, Point its_below)
      : polynomial(std::move(its_polynomial)),
        below(std::move(its_below)),
        fibre(polynomial, below) {}

  const Polynomial polynomial;
  const Point below;
  const Fibre fibre;
};

struct Coordinate {
  std::shared_ptr<const Defining> defining;  // which an exact one need not have
  roots::Bracket bracket;

  void refine(int64_t log_width) {
    if (defining) bracket.refine(defining->fibre, log_width);
  }
};

}  // namespace libpoly::chain
