// A text as the caller has it, and the checks that its exported functions share.
#pragma once

#include "api/entry.h"
#include "libpoly/text.h"
#include "text/terms.h"

struct poly_text : libpoly::text::Polynomials {};

namespace libpoly::text {

const Polynomials& checked(const poly_text* text);
const Terms& terms_of(const poly_text* text, int64_t index);

// For each variable of the text, its index among the names, or `absent` if the terms lack it. With
// `complex`, I is the imaginary unit.
std::vector<int64_t> positions_of(const poly_text* text, const Terms& terms,
                                  const std::vector<std::string>& names, bool complex = false);

// The names that vars lists; or if it is NULL, x for one variable and x1, x2, ... for more.
std::vector<std::string> names_for(const char* vars, int64_t nvars);

// That the text names no modulus, or a multiple of n.
void check_modulus_of(const poly_text* text, const z::Mpz& n);

// `size` of them, or up to a zero byte if that is -1.
std::string_view checked_bytes(const char* bytes, int64_t size);

// A copy, for poly_string_free.
char* new_string(const std::string& all);

}  // namespace libpoly::text
