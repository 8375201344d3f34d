// The exported ways between text and sparse polynomials.
#include "api/arguments/sparse.h"
#include "api/arguments/text.h"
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

int poly_sparse_print(char** string, const poly_sparse* a, const char* vars) {
  return entry(__func__, [&] {
    check_pointer("string", string);
    const sparse::Polynomial& x = sparse::checked("a", a);
    *string = new_string(print_sparse(x, names_for(vars, x.nvars())));
  });
}
