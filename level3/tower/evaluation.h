// Products modulo a set of univariate polynomials, by values on the grid of their roots.
//
// If the polynomials do not split, each is deformed to one that does, over series in a variable t
// (Li, Moreno Maza and Schost, section 2.3). The product then has degree at most sum(d - 1) in t,
// and its value at t = 1 is the answer. Polynomials that split are the case of series of length 1.
#pragma once

#include "level3/tower/tower.h"

namespace libpoly::ts {

class Evaluation {
 public:
  // Of a product, by POLY_ALG_EVALUATION or POLY_ALG_DEFORMATION.
  static double cost(const Tower& tower, poly_algorithm algorithm);

  Evaluation(const Tower& tower, poly_algorithm algorithm);

  // Not if a polynomial does not split, or has a degree over p, as the case may be.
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

  // Each has a plane of this size for each power of t.
  struct Arrays {
    uint64_t* out;
    const uint64_t* in;
    int64_t size;
  };

  // A step takes the slowest variable and makes it the fastest, so all of them together restore the
  // order. These take a range of the faster variables; `rows` is the product of the degrees.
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
