// What is printed here reads back the same, with no options.
#include "runtime/error.h"
#include "text/decimal.h"
#include "text/layout.h"
#include "text/notation.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

void append_size(std::string& out, const Term& term) {
  q::append_decimal(out, z::view_of(term.numerator._mp_d, z::limbs_of(term.numerator)));
  if (!term.whole()) q::append_decimal(out += '/', term.denominator);
}

bool has_unit_size(const Term& term) {
  return term.whole() && mpz_cmpabs_ui(&term.numerator, 1) == 0;
}

// Without any star, x2y would read as x^2*y, and xy + x + y would be refused. One star says that
// names are whole, so such a polynomial is printed with its first coefficient, as in 1*x2y.
bool shows_first_coefficient(const Terms& terms, const std::vector<std::string>& variables) {
  std::vector<std::string_view> names;
  bool has_powers = false;
  for (const Term& term : terms) {
    if (term.monomial.empty()) continue;
    if (term.monomial.size() > 1 || !has_unit_size(term)) return false;
    names.push_back(variables[term.monomial[0].variable]);
    has_powers |= term.monomial[0].exponent != 1;
  }
  return needs_star(names, has_powers, variables) ||
         (terms.size() == 1 && names.size() == 1 && !has_powers && is_mpsolve_type(names[0]));
}

void append_term(std::string& out, const Term& term, const std::vector<std::string>& variables,
                 bool with_coefficient) {
  const char* joint = "";
  if (with_coefficient || term.monomial.empty() || !has_unit_size(term)) {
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
    bool shown = shows_first_coefficient(terms, polynomials.variables);
    for (const Term& term : terms) {
      const bool negative = mpz_sgn(&term.numerator) < 0;
      out += &term == terms.data() ? (negative ? "-" : "") : (negative ? " - " : " + ");
      append_term(out, term, polynomials.variables,
                  !term.monomial.empty() && std::exchange(shown, false));
    }
    out += terms.empty() ? "0\n" : "\n";
  }
  if (polynomials.all.size() == 1 || wrapped_ends(lines_of(out)).empty()) return out;
  std::string parted;  // by chance, the lines look like one that GP has broken
  for (const char c : out) parted.append(c == '\n' ? 2 : 1, c);
  parted.pop_back();
  return parted;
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
