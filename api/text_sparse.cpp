// The exported ways between text and sparse polynomials.
#include "api/arguments/sparse.h"
#include "api/arguments/text.h"
#include "text/poisson.h"
#include "text/sparse.h"
#include "text/variables.h"

using namespace libpoly;
using namespace libpoly::text;

int poly_sparse_from_text(poly_sparse** a, const poly_text* text, int64_t index, const char* vars,
                          int ring, const uint64_t* n, int64_t limbs) {
  return sparse::make_handle(__func__, "a", a, [&] {
    const Terms& terms = terms_of(text, index);
    const sparse::Ring chosen = sparse::checked_ring(ring, n, limbs);
    if (ring == POLY_RING_ZN) check_modulus_of(text, chosen.n);
    else if (!z::is_zero(text->modulus))
      fail(POLY_EINVAL, "the text has a modulus, which this ring lacks: read it modulo that");
    std::vector<std::string> names = vars != nullptr ? listed_variables(vars) : text->variables;
    if (ring == POLY_RING_COMPLEX) std::erase(names, "I");
    return to_sparse(terms, positions_of(text, terms, names, ring == POLY_RING_COMPLEX),
                     sparse::checked_variables("the number of variables", std::ssize(names)),
                     chosen);
  });
}

int poly_sparse_parse_poisson(poly_sparse** a, const char* bytes, int64_t size, const char* vars,
                              const char* angles, int format, int ring, const uint64_t* n,
                              int64_t limbs) {
  return sparse::make_handle(__func__, "a", a, [&] {
    check_pointer("vars", vars);
    std::vector<std::string> names = listed_variables(vars);
    if (ring == POLY_RING_COMPLEX) std::erase(names, "I");
    const int nvars = sparse::checked_variables("the number of variables", std::ssize(names));
    std::vector<int> chosen;
    for (const std::string& name : listed_variables(angles)) {
      chosen.push_back(static_cast<int>(std::ranges::find(names, name) - names.begin()));
      if (chosen.back() == nvars) fail(POLY_EINVAL, "vars lacks the angle %.40s", name.c_str());
    }
    auto [series, modulus] =
        parse_poisson({checked_bytes(bytes, size), "text", Format(format)}, names,
                      sparse::with_angles(sparse::checked_ring(ring, n, limbs), chosen));
    if (!z::is_zero(modulus) &&
        (ring != POLY_RING_ZN || mpz_divisible_p(&modulus, &series.ring.n) == 0))
      fail(POLY_EINVAL, "the text has a modulus, which this ring lacks");
    return std::move(series);
  });
}

int poly_sparse_print(char** string, const poly_sparse* a, const char* vars) {
  return entry(__func__, [&] {
    check_pointer("string", string);
    const sparse::Polynomial& x = sparse::checked("a", a);
    *string = new_string(print_sparse(x, names_for(vars, x.nvars())));
  });
}
