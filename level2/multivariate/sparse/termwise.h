// Selections of terms, and the other small steps of which series functions are made.
#pragma once

#include <functional>

#include "level2/multivariate/sparse/poisson/waves.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

Polynomial zero_like(const Polynomial& a);

// Number i of a caller's array, as a constant in the ring and the variables of a.
Polynomial number_like(const Polynomial& a, const void* numbers, int64_t i);

Polynomial selected(const Polynomial& a, const std::function<bool(const Exponents&)>& keep);
Polynomial copy_of(const Polynomial& a);
Polynomial constant_term(const Polynomial& a);

// The terms that all the rules keep. A rule counts the size of an angle's multiplier.
Polynomial within(const Polynomial& a, const std::vector<Rule>& rules);

// The rules that a product may apply to pairs of terms: those that give no weight to an angle.
Truncation without_angles(Truncation truncation, const Ring& ring);

Range grades_of(const Polynomial& a, const Rule& rule);

// For an integer up to 2^62 in size. A divisor is not 0.
Polynomial times(const Polynomial& a, int64_t factor);
Polynomial over(const Polynomial& a, int64_t divisor);

// Of one or more.
Polynomial sum_of(std::vector<Polynomial> parts);

// In lowest terms, if it has a denominator.
Polynomial reduced(Polynomial a);

// Between the integers and the rationals. A fraction is POLY_EINEXACT over the integers.
Polynomial in_ring(Polynomial a, poly_ring kind);

}  // namespace libpoly::sparse
