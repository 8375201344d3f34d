// From text to polynomials and back. docs/text.md describes the syntax.
#pragma once

#include "level2/text/source.h"
#include "level2/text/terms.h"

namespace libpoly::text {

Polynomials parse_expressions(const Source& source, std::vector<std::string> declared);
Polynomials parse_lists(const Source& source, std::string variable);

// One a line.
std::string print_expressions(const Polynomials& polynomials);
std::string print_lists(const Polynomials& polynomials);

}  // namespace libpoly::text
