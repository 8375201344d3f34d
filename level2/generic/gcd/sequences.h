// Sequences that satisfy a linear recurrence with constant coefficients.
#pragma once

#include "level2/generic/mul/power.h"

namespace libpoly::ring {

// Of the convergents of the continued fraction of the sum of all a[i] / x^(i + 1), the last whose
// denominator has a degree up to k. Returns that denominator, monic, in `room` for k + 1.
Poly convergent(const Ring& ring, Poly room, Poly a, int64_t k);

// A recurrence of the least order for `length` terms is a convergent's denominator: the last of a
// degree up to half the length, if that serves, or else the next. If the former first fails at term
// i, the latter has the degree i + 1 less that of the former (Massey, 1969).
//
// `convergent(k)` is as above. `first_failure(t)` is the least i with t[0] a[i] + t[1] a[i + 1] +
// ... not 0, where all those terms are given; or -1.
template <class Convergent, class FirstFailure>
auto least_recurrence(int64_t length, Convergent convergent, FirstFailure first_failure) {
  auto t = convergent((length + 1) / 2);
  const int64_t failure = first_failure(t);
  return failure < 0 ? t : convergent(failure + 1);
}

// The monic polynomial of that recurrence, in `room` for one more than the terms.
Poly minimal_polynomial(const Ring& ring, Poly room, Poly terms);

// The coefficient of x^index in the series a / b, where b has a constant term that is not 0.
void far_coefficient(const Ring& ring, uint64_t* c, Poly a, Poly b, const Exponent& index);

// index / 2^shift + 1, which is how many terms matter after so many halvings; or else `most`, if
// that is less.
int64_t terms_up_to(const Exponent& index, int64_t shift, int64_t most);

}  // namespace libpoly::ring
