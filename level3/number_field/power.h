// Powers in a tower over the rationals.
#pragma once

#include "level3/number_field/number_field.h"

namespace libpoly::nf {

// Of one element, in lowest terms.
Fraction power(const NumberField& field, Fraction a, uint64_t e);

}  // namespace libpoly::nf
