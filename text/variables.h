// The variables of a text: their names, their order, and Singular's short form x2y for x^2 y.
#pragma once

#include <map>

#include "text/terms.h"
#include "text/tokens.h"

namespace libpoly::text {

constexpr size_t max_variables = 1 << 16;

// Of a list such as "x, y", which may be NULL.
std::vector<std::string> listed_variables(const char* list);

class Variables {
 public:
  Variables(const Source& source, const std::vector<std::string>& declared);

  Monomial monomial_of(const Token& name, const Tokens& tokens);

  // Puts the undeclared ones after the others, in their natural order, and the terms in order.
  void finish(Polynomials& polynomials);

 private:
  enum class Form { names, short_powers, unclear };

  static Form form_of(const Source& source);
  int index_of(std::string_view name);

  std::map<std::string, int, std::less<>> indices_;
  std::vector<std::string> names_;
  size_t declared_;
  Form form_;
};

}  // namespace libpoly::text
