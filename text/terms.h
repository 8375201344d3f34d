// Polynomials as text has them: lists of terms over the rationals, in numbered variables.
#pragma once

#include <set>
#include <string>

#include "level2/z/integers.h"

namespace libpoly::text {

// What an expression may expand to. Past these, arithmetic fails with POLY_ELIMIT.
constexpr int64_t max_degree = int64_t{1} << 32;
constexpr double max_expanded_terms = 1 << 24, max_expanded_bits = 0x1p32,
                 max_number_bits = 1 << 28;

struct Power {
  auto operator<=>(const Power&) const = default;  // NOLINT(modernize-use-nullptr): it has none

  int variable;
  int64_t exponent;  // not 0
};

// By rising variable.
using Monomial = std::vector<Power>;

struct Term {
  [[nodiscard]] bool whole() const { return z::is_zero(denominator); }
  [[nodiscard]] z::Integer bottom() const { return whole() ? z::Integer(1) : denominator; }

  Monomial monomial;
  z::Integer numerator;
  z::Integer denominator;  // over 1 and in lowest terms; or 0, which takes no memory, for 1
};

using Terms = std::vector<Term>;

// Sorts them from the highest, by the highest variable first; adds like ones, and drops zeros.
void normalise(Terms& terms);

// Puts the coefficient in lowest terms.
void reduce(Term& term);

void negate(Terms& terms);

// Adds without normalising.
void append(Terms& sum, Terms more);

z::Integer common_denominator(std::span<const Term> terms);

// Degrees plus 1, for variables up to `count`. All are 0 if there is no term. Refuses a negative
// exponent.
std::vector<int64_t> dims_of(const Terms& terms, int count);

// Writes numerators, and returns their denominator. Variable i has stride strides[i] in `to`, which
// starts as zeros.
z::Integer write_dense(mpz_ptr to, const Terms& terms, const std::vector<int64_t>& strides);

// The normalised terms of a dense array.
Terms read_dense(z::View a, const std::vector<int64_t>& dims, const z::Mpz& denominator);

// Its index in a dense array.
int64_t place_of(const Monomial& monomial, const std::vector<int64_t>& strides);

// How a text's names were read, for the texts and the calls that go with it.
struct Notes {
  std::set<std::string> products;  // names such as x2 and xy that stood for products
  std::set<std::string> doubtful;  // such names that were variables for lack of their letters
  bool short_form = false, labelled = false;
};

// Polynomials that share their variables.
struct Polynomials {
  std::vector<std::string> variables;  // from lowest to highest
  std::vector<Terms> all;              // normalised
  z::Integer modulus;                  // that the text names, or 0
  Notes notes{};
};

}  // namespace libpoly::text
