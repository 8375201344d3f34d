// From text to polynomials and back. docs/text.md describes the syntax.
#pragma once

#include "text/source.h"
#include "text/terms.h"

namespace libpoly::text {

Polynomials parse_expressions(const Source& source, const std::vector<std::string>& declared);
Polynomials parse_lists(const Source& source, std::string variable);

// `joint` goes before its first power.
void append_monomial(std::string& out, const Monomial& monomial,
                     const std::vector<std::string>& variables, const char* joint);

// One a line.
std::string print_expressions(const Polynomials& polynomials);
std::string print_lists(const Polynomials& polynomials);

}  // namespace libpoly::text
