// The inverse of a power series, over any coefficients.
//
// Method. Newton's iteration. Let g be 1/f to m terms, so that f g = 1 + x^m e. Then g - x^m g e is
// 1/f to 2m terms. A step is two products by g: the terms of f g from x^m on, and the first terms
// of g e. Neither is needed whole, and both can use one transform of g.
//
// Cost. A constant number of products of the final length.
//
// Source. Sieveking (1972) and Kung (1974); for the partial products, Hanrot, Quercia and
// Zimmermann, "The middle product algorithm I" (2004).
#pragma once

#include <algorithm>
#include <concepts>

#include "runtime/assert.h"
#include "runtime/bits.h"

namespace libpoly::ring {

// An inverse in the making. It holds f and g, in whatever form suits its coefficients.
template <class S>
concept GrowingInverse = requires(S& s, typename S::Step& step) {
  // Whether a product costs as much as one of the next power of two in length.
  { S::favours_powers_of_two } -> std::convertible_to<bool>;

  // Finds the first terms of g, at least one, and says how many.
  { s.start() } -> std::same_as<int64_t>;

  // A step from so many known terms, which finds so many more, and no more than are known.
  requires std::constructible_from<typename S::Step, S&, int64_t, int64_t>;
  step.find_error();    // -e, to the number of new terms
  step.append_terms();  // g times that
};

// Takes g to `length` terms. Either every step but the last doubles the precision, or the
// precisions are the length halved again and again, so that no step finds terms in vain.
template <GrowingInverse S>
void invert_series(S& inverse, int64_t length) {
  POLY_ASSERT(length >= 1);
  for (int64_t known = inverse.start(); known < length;) {
    int64_t next = S::favours_powers_of_two ? std::min(2 * known, length) : length;
    while (next > 2 * known) next = ceil_div(next, 2);
    typename S::Step step(inverse, known, next - known);
    step.find_error();
    step.append_terms();
    known = next;
  }
}

}  // namespace libpoly::ring
