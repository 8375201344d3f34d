// The exported ways between a text and dense arrays.
#include "api/arguments/dims.h"
#include "api/arguments/q.h"
#include "api/arguments/text.h"
#include "api/arguments/zn.h"
#include "level2/generic/factor_found.h"
#include "text/variables.h"

using namespace libpoly;
using namespace libpoly::text;

namespace {

// One polynomial, in the caller's variables.
struct Choice {
  Choice(const poly_text* text, int64_t index, const char* vars) : terms(terms_of(text, index)) {
    const std::vector<std::string> names =
        vars != nullptr ? listed_variables(vars) : text->variables;
    const std::vector<int64_t> own = dims_of(terms, static_cast<int>(text->variables.size()));
    dims.assign(names.size(), terms.empty() ? 0 : 1);
    positions = positions_of(text, terms, names);
    for (size_t i = 0; i < own.size(); ++i)
      if (positions[i] >= 0) dims[positions[i]] = own[i];
  }

  // The strides of the text's variables, in an array of these dims.
  [[nodiscard]] std::vector<int64_t> strides_in(const GivenDims& given) const {
    GivenDims("the polynomial's dims", dims.data(), given.count).check_within(given);
    std::vector<int64_t> strides;
    for (const int64_t position : positions)
      strides.push_back(position < 0 ? 0 : GivenDims("dims", given.dims, position).size);
    return strides;
  }

  const Terms& terms;
  std::vector<int64_t> dims, positions;
};

void get_rationals(mpz_ptr a, mpz_ptr aden, const int64_t* dims, const poly_text* text,
                   int64_t index, const char* vars) {
  const Choice choice(text, index, vars);
  const GivenDims given("dims", dims, std::ssize(choice.dims));
  const std::vector<int64_t> strides = choice.strides_in(given);
  check_pointer("a", a, given.size);
  if (aden == nullptr && !std::ranges::all_of(choice.terms, &Term::whole))
    fail(POLY_EINEXACT, "a coefficient is not an integer");
  for (int64_t i = 0; i < given.size; ++i) a[i]._mp_size = 0;
  z::Integer denominator = write_dense(a, choice.terms, strides);
  if (aden != nullptr) denominator.move_to(aden);
}

void get_residues(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                  const char* vars, const zn::GivenModulus& ring) {
  const Choice choice(text, index, vars);
  const GivenDims given("dims", dims, std::ssize(choice.dims));
  const std::vector<int64_t> strides = choice.strides_in(given);
  const z::Mpz n = ring.modulus.view();
  check_modulus_of(text, n);
  ring.check_count("the size of dims", given.size);
  check_pointer("a", a, given.size);
  z::Integer value;
  for (const Term& term : choice.terms)
    if (!term.whole() && mpz_invert(&value, &term.denominator, &n) == 0)
      fail(ring::not_a_unit(), "a denominator has no inverse modulo n");
  std::fill_n(a, given.size * ring.stride, 0);
  for (const Term& term : choice.terms) {
    if (!term.whole()) mpz_invert(&value, &term.denominator, &n);
    ring.modulus.reduce(a + place_of(term.monomial, strides) * ring.stride,
                        term.whole() ? term.numerator : value = value * term.numerator);
  }
}

void from_dense(poly_text** text, z::View a, const GivenDims& dims, const z::Mpz& denominator,
                const char* vars) {
  check_pointer("text", text);
  auto result = std::make_unique<poly_text>();
  result->variables = names_for(vars, dims.count);
  result->all.push_back(read_dense(a, {dims.dims, dims.dims + dims.count}, denominator));
  *text = result.release();
}

void from_residues(poly_text** text, const uint64_t* a, const GivenDims& dims, const char* vars,
                   const zn::GivenModulus& ring) {
  const zn::Operand words("a", a, "the size of dims", dims.size, ring);
  std::vector<z::Mpz> views(words.count);
  for (int64_t i = 0; i < words.count; ++i) views[i] = z::view_of(a + i * ring.stride, ring.stride);
  from_dense(text, views, dims, z::Integer(1), vars);
}

}  // namespace

int poly_text_dims(int64_t* dims, const poly_text* text, int64_t index, const char* vars) {
  return entry(__func__, [&] {
    const Choice choice(text, index, vars);
    check_pointer("dims", dims, std::ssize(choice.dims));
    static_cast<void>(
        GivenDims("the polynomial's dims", choice.dims.data(), std::ssize(choice.dims)));
    std::ranges::copy(choice.dims, dims);
  });
}

int poly_text_get_q(mpz_ptr a, mpz_ptr aden, const int64_t* dims, const poly_text* text,
                    int64_t index, const char* vars) {
  return entry(__func__, [&] { get_rationals(a, aden, dims, text, index, vars); });
}

int poly_text_get_zp(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, uint64_t n) {
  return entry(__func__, [&] { get_residues(a, dims, text, index, vars, {&n, 1}); });
}

int poly_text_get_zn(uint64_t* a, const int64_t* dims, const poly_text* text, int64_t index,
                     const char* vars, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { get_residues(a, dims, text, index, vars, {n, limbs}); });
}

int poly_text_from_q(poly_text** text, mpz_srcptr a, const int64_t* dims, int64_t nvars,
                     mpz_srcptr aden, const char* vars) {
  return entry(__func__, [&] {
    const GivenDims given("dims", dims, nvars);
    from_dense(text, z::checked("a", a, "dims", given.size), given,
               aden != nullptr ? q::checked_denominator("aden", aden) : z::Integer(1), vars);
  });
}

int poly_text_from_zp(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, uint64_t n) {
  return entry(__func__, [&] { from_residues(text, a, {"dims", dims, nvars}, vars, {&n, 1}); });
}

int poly_text_from_zn(poly_text** text, const uint64_t* a, const int64_t* dims, int64_t nvars,
                      const char* vars, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { from_residues(text, a, {"dims", dims, nvars}, vars, {n, limbs}); });
}
