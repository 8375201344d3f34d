// Euclid's algorithm, step by step, and the resultant that its steps add up to.
#pragma once

#include "level2/generic/gcd/matrix.h"

namespace libpoly::ring {

// For remainders r[i] of degrees d[i] and leading coefficients l[i], where r[i + 1] is the
// remainder of s[i] r[i - 1] by r[i]: the resultant is the product over the steps of
// (-1)^(d[i - 1] d[i]) l[i]^(d[i - 1] - d[i + 1]) / s[i]^d[i]. Each power is spread over the drops
// in degree that make it up, so that a step takes a few products.
class Resultant {
 public:
  explicit Resultant(const Ring& ring);

  // s is the square of `lead` if the step is `scaled`, else 1.
  void step(int64_t dividend_degree, int64_t divisor_degree, const uint64_t* lead, bool scaled);

  // After a last step, for the constant that is left.
  void write(uint64_t* value) const;

 private:
  const Ring& ring_;
  Room room_;
  Poly numerator_, denominator_, scales_, last_lead_, spare_;
  bool negative_ = false;
};

// The half-gcd works on the tops of two remainders. This restores their true degrees, for the
// resultant.
struct Position {
  void report(const Poly& a, const Poly& b, bool scaled = false) const {
    if (resultant != nullptr)
      resultant->step(a.degree() + dropped, b.degree() + dropped, b.lead(), scaled);
  }
  [[nodiscard]] Position without(int64_t more) const { return {resultant, dropped + more}; }

  Resultant* resultant;  // or null
  int64_t dropped;       // the number of low coefficients that are left out
};

class Euclid {
 public:
  // For trimmed polynomials, of which b is no longer than a; and cofactors up to `most_degree`, or
  // none if that is negative.
  Euclid(const Ring& ring, Poly a, Poly b, int64_t most_degree);

  // Divides while the divisor has at least `least_degree`. If the remainders are `cut`, only the
  // matrix is wanted, and coefficients that cannot reach it are left out.
  void run(int64_t least_degree, Position position, bool cut);

  [[nodiscard]] Poly remainder(int row) const { return (row == 0 ? first_ : second_)->remainder; }
  void write_cofactors(int row, Poly& s, Poly& t) const;
  void write(Matrix& matrix) const;

 private:
  // A remainder s a + t b. The coefficients of s and t alternate in one array, so that one call
  // advances both.
  struct Row {
    Poly remainder, cofactors;
  };

  void eliminate(int64_t shift, int64_t terms, int64_t low);
  void divide(int64_t low);

  Room room_;
  const Ring& ring_;
  bool cofactors_;
  Pace pace_;
  int64_t first_degree_;
  std::array<Row, 2> rows_{};
  Row *first_ = rows_.data(), *second_ = first_ + 1;
  Poly weights_{}, inverse_{};
};

}  // namespace libpoly::ring
