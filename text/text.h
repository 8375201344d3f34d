// From text to polynomials and back. docs/text.md describes the syntax.
//
// A text passes through source.h (encoding), layout.h (comments, prompts, broken lines) and
// tokens.h, and then through one of three parsers: for expressions, for lists of coefficients, or
// for MPSolve's files.
#pragma once

#include "text/expand.h"
#include "text/source.h"
#include "text/waves.h"

namespace libpoly::text {

// What the caller knows beforehand.
struct Setting {
  // The declared variables, and then the others of the earlier text.
  [[nodiscard]] std::vector<std::string> given() const;

  std::vector<std::string> declared;     // variables
  Quotient quotient{};                   // all of the polynomials that the caller needs
  const Polynomials* earlier = nullptr;  // a text that this one goes with
  Waves waves{};                         // the angles among the declared variables
};

Polynomials parse(Source source, const Setting& setting);

// Its parts. The last two give polynomials in variable 0, and no names.
Polynomials parse_expressions(const Source& source, const Setting& setting);
Polynomials parse_lists(const Source& source);
Polynomials parse_mpsolve(Source& source);

bool is_mpsolve_file(std::string_view text);
bool is_mpsolve_type(std::string_view word);  // such as "dri"

// `joint` goes before its first power.
void append_monomial(std::string& out, const Monomial& monomial,
                     const std::vector<std::string>& variables, const char* joint);

// One a line.
std::string print_expressions(const Polynomials& polynomials);
std::string print_lists(const Polynomials& polynomials);

}  // namespace libpoly::text
