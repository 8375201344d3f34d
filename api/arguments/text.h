// A text as the caller has it, and the checks that its exported functions share.
#pragma once

#include "api/entry.h"
#include "libpoly/text.h"
#include "text/terms.h"

struct poly_text : libpoly::text::Polynomials {};

namespace libpoly::text {

const Polynomials& checked(const poly_text* text);
const Terms& terms_of(const poly_text* text, int64_t index);

// Among the names, of each of the text's variables that the terms have.
std::vector<int64_t> positions_of(const poly_text* text, const Terms& terms,
                                  const std::vector<std::string>& names, bool complex = false);

// Those of a list, or else the usual ones.
std::vector<std::string> names_for(const char* vars, int64_t nvars);

void check_modulus_of(const poly_text* text, const z::Mpz& n);

// For poly_string_free.
char* new_string(const std::string& all);

}  // namespace libpoly::text
