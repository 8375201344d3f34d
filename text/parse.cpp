// The choice of a parser, and what is done to the result of each.
#include "text/layout.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

// A list of coefficients is in the highest variable that the caller has, or in x.
Polynomials as_list(Polynomials polynomials, const std::vector<std::string>& given) {
  polynomials.variables = {given.empty() ? "x" : given.back()};
  return polynomials;
}

// Among expressions, a polynomial that names no variable is in x.
Polynomials in_x(Polynomials polynomials, std::vector<std::string> given) {
  const auto x = std::ranges::find(given, "x") - given.begin();
  if (x == std::ssize(given)) given.emplace_back("x");
  for (Term& term : polynomials.all[0])
    for (Power& power : term.monomial) power.variable = static_cast<int>(x);
  polynomials.variables = std::move(given);
  return polynomials;
}

Polynomials parse_any(Source& source, const Setting& setting) {
  const bool lists = source.format().lists;
  if (is_mpsolve_file(source.text()))
    return lists ? as_list(parse_mpsolve(source), setting.given())
                 : in_x(parse_mpsolve(source), setting.given());
  undo_layout(source);
  return lists ? as_list(parse_lists(source), setting.given()) : parse_expressions(source, setting);
}

}  // namespace

std::vector<std::string> Setting::given() const {
  std::vector<std::string> all = declared;
  if (earlier == nullptr) return all;
  const std::set<std::string> seen(all.begin(), all.end());
  std::ranges::copy_if(earlier->variables, std::back_inserter(all),
                       [&](const std::string& name) { return !seen.contains(name); });
  return all;
}

Polynomials parse(Source source, const Setting& setting) {
  Polynomials result = parse_any(source, setting);
  const Quotient& quotient = setting.quotient;
  if (quotient.has_modulus()) {
    if (mpz_divisible_p(&result.modulus, &quotient.modulus) == 0)
      source.fail_at(0, POLY_EINVAL, "the text has another modulus");
    result.modulus = quotient.modulus;
  }
  if (quotient.truncates())
    for (Terms& terms : result.all) truncate(terms, quotient.degree);
  return result;
}

}  // namespace libpoly::text
