#include "api/arguments/text.h"

#include <cstring>

#include "text/sparse.h"
#include "text/variables.h"

namespace libpoly::text {

const Polynomials& checked(const poly_text* text) {
  check_pointer("text", text);
  return *text;
}

const Terms& terms_of(const poly_text* text, int64_t index) {
  check_index(index, checked(text).all.size());
  return text->all[index];
}

std::vector<int64_t> positions_of(const poly_text* text, const Terms& terms,
                                  const std::vector<std::string>& names, bool complex) {
  for (const std::string& name : names)
    if (text->notes.products.contains(name))
      fail(POLY_EINVAL, "vars has %.40s, which was read as a product: parse it with these vars",
           name.c_str());
  std::vector<int64_t> positions(text->variables.size(), absent);
  for (const Term& term : terms)
    for (const Power& power : term.monomial) {
      if (positions[power.variable] != absent) continue;
      const std::string& name = text->variables[power.variable];
      positions[power.variable] =
          complex && name == "I" ? imaginary_unit : std::ranges::find(names, name) - names.begin();
      if (positions[power.variable] == std::ssize(names))
        fail(POLY_EINVAL, "vars lacks the variable %.40s", name.c_str());
    }
  return positions;
}

std::vector<std::string> names_for(const char* vars, int64_t nvars) {
  std::vector<std::string> names = listed_variables(vars);
  for (int64_t i = 1; vars == nullptr && i <= nvars; ++i)
    names.push_back(nvars == 1 ? "x" : "x" + std::to_string(i));
  if (std::ssize(names) != nvars)
    fail(POLY_EINVAL, "vars has %zu names, but nvars is %" PRId64, names.size(), nvars);
  return names;
}

void check_modulus_of(const poly_text* text, const z::Mpz& n) {
  if (!z::is_zero(text->modulus) && mpz_divisible_p(&text->modulus, &n) == 0)
    fail(POLY_EINVAL, "the text has another modulus");
}

std::string_view checked_bytes(const char* bytes, int64_t size) {
  check_pointer("bytes", bytes, size == 0 ? 0 : 1);
  if (size != -1) check_length("size", size);
  return {bytes, size == -1 ? std::strlen(bytes) : static_cast<size_t>(size)};
}

char* new_string(const std::string& all) {
  return static_cast<char*>(std::memcpy(new char[all.size() + 1], all.c_str(), all.size() + 1));
}

}  // namespace libpoly::text
