// The real roots of a polynomial over the integers, which has no leading zero and is not 0.
//
// There are three ways to isolate them: in doubles for a low degree (small/), by Rolle's theorem
// for few terms (rolle.h), and otherwise by Descartes' method (descartes.h). Outputs are written
// last, so they may overlap the inputs.
#pragma once

#include "level2/roots/dyadic.h"
#include "level2/roots/request.h"

namespace libpoly::roots {

struct Interval {
  Rational lo, hi;
  int64_t multiplicity = 1;
};

// As poly_z_real_roots_between. Returns their number.
int64_t real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, View a, const Request& request);

int64_t count_real_roots(View a, const Request& request);

// As poly_z_refine_root.
void refine_root(mpq_ptr lo, mpq_ptr hi, View a, mpq_srcptr width);

}  // namespace libpoly::roots
