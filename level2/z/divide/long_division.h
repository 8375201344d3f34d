// The schoolbook division over the integers. Operands have no leading zeros, and b is not 0.
#pragma once

#include <optional>

#include "level2/generic/divide/long_division.h"
#include "level2/z/domain.h"

namespace libpoly::z {

using ring::defers_remainder;
using ring::long_division_leaf;

// a / b, if that is a polynomial over the integers. a is no shorter.
std::optional<Integers> long_quotient(View a, View b);

}  // namespace libpoly::z
