// Products modulo a set of univariate polynomials T1(x1), ..., Tn(xn), without expanding them.
//
// Evaluation. If each T has distinct roots in the prime field, an element is determined by its
// values on the grid of those roots. So both operands are evaluated, one variable at a time; their
// values are multiplied; and the product is interpolated.
//
// Deformation. Otherwise each T of degree d <= p is replaced by t T + (1 - t) U, where U is
// x (x - 1) ... (x - d + 1). That splits over the power series in t, since Newton's iteration lifts
// the roots of U (roots.h), and so evaluation works with series for numbers. Each step of a
// reduction lowers the total degree and raises that in t by at most one. Hence the product has
// degree at most sum(d - 1) in t, and its value at t = 1 is the answer.
//
// Terms. The precision r is the length of the series: 1 + sum(d - 1), or 1 for plain evaluation. An
// axis is a variable of degree over 1, and a plane has the coefficients of one power of t.
//
// Cost. With w the product of the degrees, O(w r^2 sum(d)) by a matrix for each axis. An axis too
// long for that takes a subproduct tree. For degrees 2 this is O(2^n n^3), where an expanded
// product has 3^n terms.
//
// Source. Li, Moreno Maza and Schost, "Fast arithmetic for triangular sets: from theory to
// practice", section 2.3.
#pragma once

#include "level3/tower/tower.h"

namespace libpoly::ts {

class Evaluation {
 public:
  // Picoseconds for a product, by POLY_ALG_EVALUATION or POLY_ALG_DEFORMATION.
  static double cost(const Tower& tower, poly_algorithm algorithm);

  Evaluation(const Tower& tower, poly_algorithm algorithm);

  // Evaluation needs polynomials that split, and deformation needs degrees of at most p.
  [[nodiscard]] bool applies() const { return applies_; }

  // c may be a or b.
  void multiply(uint64_t* c, const uint64_t* a, const uint64_t* b) const;

 private:
  struct Axis {
    int64_t degree;
    std::vector<uint64_t> roots;
    // By Way, on coefficients ordered by power of t and then by index; or empty, if too large.
    std::array<std::vector<uint64_t>, 2> matrices;
  };

  void add_axis(int64_t degree, std::vector<uint64_t> roots);
  void transform_line(Way way, const Axis& axis, Poly out, Poly in) const;

  // Both arrays have a plane of `size` words for each power of t.
  struct Arrays {
    uint64_t* out;
    const uint64_t* in;
    int64_t size;
  };

  // A step evaluates or interpolates along the slowest variable, and makes it the fastest, so that
  // a step for each axis restores the order. Seen as a matrix, a plane has a column for each
  // monomial in the other variables; these take columns [begin, end). `rows` is the product of the
  // axes' degrees.
  void step(Way way, const Axis& axis, const Arrays& arrays, int64_t begin, int64_t end) const;
  void step_by_matrix(Way way, const Axis& axis, const Arrays& arrays, int64_t begin,
                      int64_t end) const;
  void steps(Way way, std::span<const Axis> axes, int64_t rows, const Arrays& arrays, int64_t begin,
             int64_t end) const;
  void transform(Way way, uint64_t*& x, uint64_t*& spare) const;
  void multiply_values(uint64_t* c, const uint64_t* a, const uint64_t* b) const;

  const Tower& tower_;
  int64_t precision_;
  TowerPointer series_;
  std::vector<Axis> axes_;
  bool applies_ = false;
};

}  // namespace libpoly::ts
