#include "runtime/error.h"
#include "text/decimal.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

void append_size(std::string& out, const Term& term) {
  q::append_decimal(out, z::view_of(term.numerator._mp_d, z::limbs_of(term.numerator)));
  if (!term.whole()) q::append_decimal(out += '/', term.denominator);
}

void append_term(std::string& out, const Term& term, const std::vector<std::string>& variables) {
  const char* joint = "";
  if (term.monomial.empty() || !term.whole() || mpz_cmpabs_ui(&term.numerator, 1) != 0) {
    append_size(out, term);
    joint = "*";
  }
  append_monomial(out, term.monomial, variables, joint);
}

}  // namespace

void append_monomial(std::string& out, const Monomial& monomial,
                     const std::vector<std::string>& variables, const char* joint) {
  for (const auto& [variable, exponent] : monomial) {
    out.append(std::exchange(joint, "*")).append(variables[variable]);
    if (exponent > 1) out.append("^").append(std::to_string(exponent));
    if (exponent < 0) out.append("^(").append(std::to_string(exponent)).append(")");
  }
}

std::string print_expressions(const Polynomials& polynomials) {
  std::string out;
  for (const Terms& terms : polynomials.all) {
    for (const Term& term : terms) {
      const bool negative = mpz_sgn(&term.numerator) < 0;
      out += &term == terms.data() ? (negative ? "-" : "") : (negative ? " - " : " + ");
      append_term(out, term, polynomials.variables);
    }
    out += terms.empty() ? "0\n" : "\n";
  }
  return out;
}

std::string print_lists(const Polynomials& polynomials) {
  if (polynomials.variables.size() > 1)
    fail(POLY_EINVAL, "a list of coefficients has only one variable");
  std::string out;
  for (const Terms& terms : polynomials.all) {
    static_cast<void>(dims_of(terms, 1));
    int64_t degree = 0;
    out += '[';
    for (auto term = terms.rbegin(); term != terms.rend(); ++term, ++degree) {
      if (degree > 0) out += ", ";
      for (; degree < place_of(term->monomial, {1}); ++degree) out += "0, ";
      if (mpz_sgn(&term->numerator) < 0) out += '-';
      append_size(out, *term);
    }
    out += "]\n";
  }
  return out;
}

}  // namespace libpoly::text
