// Products in a tower, by one product modulo p and a reduction to normal form.
//
// Problem. An element has degree under d in each variable, where d is the degree of that level's
// polynomial T. A product of two is expanded: it has 2d - 1 coefficients in each variable. Its
// normal form is its remainder by every T, and each T has its coefficients in the levels below.
//
// Method. Operands are packed, that is laid out with the strides of the expanded form, so that one
// univariate product multiplies them (Kronecker's substitution). A Reduction serves one level, and
// calls that of the level below on coefficients. It takes one of three ways:
// - By division. The top d - 1 coefficients are reduced, and give the quotient, either term by term
//   or by a product with the stored inverse of T. After the quotient times T is subtracted, the d
//   that remain are reduced. No other coefficient ever is.
// - At once. Reduction is linear over the prime field, so a small level keeps it as a matrix.
// - In stages. The level below reduces all 2d - 1 coefficients, and a smaller matrix does the rest.
//
// Terms. The width of a level is the product of the degrees d up to it, and `expanded` is that of
// the 2d - 1. A slab is one expanded coefficient.
//
// Cost. Newton's division takes two products of about the expanded size and 3d - 2 reductions in
// the level below. For n levels that is O(3^n M(width)), with M the time of a univariate product.
// A matrix takes width times its rows.
//
// Source. Li, Moreno Maza and Schost, "Fast arithmetic for triangular sets: from theory to
// practice", section 2.2. They reduce every coefficient before they divide.
#pragma once

#include "level3/tower/tower.h"

namespace libpoly::ts {

class Reduction {
 public:
  // For level 0.
  explicit Reduction(const Tower& ground);

  // `inverse` is that of the divider, which has the quotient's length. Both must outlive this.
  Reduction(const Tower& tower, const ring::Divider& divider, Poly inverse, Tower::Use use);

  // A window of a product of polynomials over the tower, which may overlap them. Levels divide by
  // POLY_ALG_SCHOOLBOOK, by POLY_ALG_NEWTON, or each by its fastest way.
  void multiply(const Product& product, poly_algorithm algorithm = POLY_ALG_AUTO) const;

  [[nodiscard]] double product_cost() const;

  const int64_t expanded;

 private:
  // A packed polynomial that is transformed once, for products by up to `other` packed words.
  struct Multiplier {
    Multiplier(const Reduction& lower, Poly a, int64_t other);
    void multiply(uint64_t* c, int64_t first, int64_t count, Poly other) const;

    std::vector<uint64_t> words;
    ring::TransformCache cache;
    ring::Multiplicand factor;
  };

  [[nodiscard]] int64_t packed_length(int64_t count) const {
    return count * expanded - expanded / 2;
  }
  // Where a word of an element goes when it is packed.
  [[nodiscard]] int64_t place_of(int64_t word) const { return offsets_[word / run_] + word % run_; }
  Poly pack(uint64_t* to, const uint64_t* elements,
            int64_t count) const;  // NOLINT(modernize-use-nodiscard)

  // Writes the normal forms of `count` expanded elements, which it destroys.
  void reduce(uint64_t* out, uint64_t* in, int64_t count, poly_algorithm algorithm) const;
  void by_matrix(uint64_t* out, const uint64_t* in, int64_t count) const;
  void in_stages(uint64_t* out, uint64_t* in, int64_t count) const;
  void by_division(uint64_t* out, uint64_t* in, poly_algorithm algorithm) const;
  void divide_plainly(uint64_t* in, poly_algorithm algorithm) const;
  void divide_fast(uint64_t* in, poly_algorithm algorithm) const;
  [[nodiscard]] double matrix_cost(int64_t rows) const;
  [[nodiscard]] double at_once_cost(int64_t most_entries) const;
  [[nodiscard]] double quadratic_division_cost() const;
  [[nodiscard]] double staged_cost(int64_t most_entries) const;
  void weigh_matrices(int64_t most_entries);
  void make_matrix(int64_t inputs, int64_t kept);

  const Tower& tower_;
  const Reduction* lower_ = nullptr;
  const ring::Divider* divider_ = nullptr;
  int64_t run_ = 1;               // the degree of the first variable that has one over 1
  std::vector<int64_t> offsets_;  // of each run of an element, when it is packed
  std::optional<Multiplier> by_one_, by_quotient_, by_inverse_;

  // The inputs are the words of an expanded element, or in stages of one whose coefficients are
  // reduced. The first `kept` are monomials in normal form, and the matrix has a row with the
  // normal form of each other. If rows are too short to fill a vector, `turned` is its transpose.
  struct Matrix {
    std::vector<uint64_t> entries, turned;
    int64_t inputs = 0, kept = 0;
  };
  Matrix matrix_;
  double cost_ = 0;  // picoseconds to reduce one element
};

}  // namespace libpoly::ts
