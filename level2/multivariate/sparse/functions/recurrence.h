// Linear differential equations in Euler's derivation D, solved order by order.
#pragma once

#include "level2/multivariate/sparse/functions/grading.h"

namespace libpoly::sparse {

// A term on the right side of the equation for D f[to]: a factor times f[from], or times D f[from].
struct Coupling {
  int to, from;
  Polynomial factor;  // whose terms have positive orders
  bool derived = false;
};

// The series f[i] without constant terms for which D f[i] is sources[i] plus its couplings, as far
// as the grading's steps keep them. The sources are within those, and every order is a unit.
std::vector<Polynomial> solve_recurrence(std::vector<Polynomial> sources,
                                         const std::vector<Coupling>& couplings,
                                         const Grading& grading);

}  // namespace libpoly::sparse
