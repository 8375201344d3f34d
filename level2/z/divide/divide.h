// Exact division over the integers. Operands have no leading zeros, and divisors are not 0.
#pragma once

#include <optional>
#include <variant>

#include "level2/z/tiles.h"
#include "libpoly/base.h"

namespace libpoly::z {

// Coefficients, as the algorithm that found them keeps them.
struct Quotient : std::variant<Integers, FlatIntegers> {
  using variant::variant;
  operator View() const {
    return index() == 0 ? View(std::get<0>(*this)) : View(std::get<1>(*this));
  }
};

// a / b, if that is a polynomial over the integers.
std::optional<Quotient> exact_quotient(View a, View b, poly_algorithm algorithm = POLY_ALG_AUTO);

// Whether there is one. The first is a quick test, which most that have none fail.
bool may_divide(View b, View a);
bool divides(View b, View a, poly_algorithm algorithm);

// The quotient into q, which may overlap them, and is left alone if there is none.
bool write_quotient(mpz_ptr q, View a, View b, poly_algorithm algorithm);

// Nothing, if it would take over `most_cost` picoseconds or both ends of b have many twos.
// Otherwise a / b, if that is whole and has coefficients of about the likely size; or anything.
std::optional<FlatIntegers> guess_quotient(View a, View b, int64_t likely_bits, double most_cost);

}  // namespace libpoly::z
