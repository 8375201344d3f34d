// Lists of decimal numbers. A number is one integer, or a numerator and a denominator.
#pragma once

#include <string>

#include "level2/z/integers.h"

namespace libpoly::q {

z::Integer integer_of(std::string_view digits);
z::Integers parse_decimals(const char* text, int64_t count, int per_number);
void append_decimal(std::string& text, const z::Mpz& x);
std::string print_decimals(z::View integers, int per_number);

}  // namespace libpoly::q
