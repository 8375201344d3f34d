// The exported reading and writing of polynomials as text.
#include <cerrno>
#include <cstring>
#include <system_error>

#include "level1/entry_nd.h"
#include "level2/q/entry.h"
#include "level2/ring/factor_found.h"
#include "level2/sparse/entry.h"
#include "level2/text/sparse.h"
#include "level2/text/text.h"
#include "level2/text/variables.h"
#include "level2/zn/entry.h"
#include "libpoly/text.h"

using namespace libpoly;
using namespace libpoly::text;

struct poly_text : Polynomials {};

namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void report_file(const char* path) {
  fail(POLY_EIO, "%.400s: %s", path, std::generic_category().message(errno).c_str());
}

File open_file(const char* path, const char* mode) {
  check_pointer("path", path);
  File file(std::fopen(path, mode), std::fclose);
  if (!file) report_file(path);
  return file;
}

bool as_lists(int format) {
  if (format < POLY_TEXT_EXPRESSIONS || format > POLY_TEXT_FLOATS)
    fail(POLY_EINVAL, "format is %d, not one that there is", format);
  return format == POLY_TEXT_COEFFICIENTS;
}

void parse(poly_text** text, std::string_view bytes, const char* name, const char* vars,
           int format) {
  check_pointer("text", text);
  const text::Source source(bytes, name, format);
  const std::vector<std::string> declared = listed_variables(vars);
  *text =
      new poly_text{as_lists(format) ? parse_lists(source, declared.empty() ? "x" : declared.back())
                                     : parse_expressions(source, declared)};
}

const Polynomials& checked(const poly_text* text) {
  check_pointer("text", text);
  return *text;
}

std::string printed(const poly_text* text, int format) {
  return as_lists(format) ? print_lists(checked(text)) : print_expressions(checked(text));
}

const Terms& terms_of(const poly_text* text, int64_t index) {
  check_index(index, checked(text).all.size());
  return text->all[index];
}

// Among the names, of each of the text's variables that the terms have.
std::vector<int64_t> positions_of(const poly_text* text, const Terms& terms,
                                  const std::vector<std::string>& names, bool complex = false) {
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

char* new_string(const std::string& all) {
  return static_cast<char*>(std::memcpy(new char[all.size() + 1], all.c_str(), all.size() + 1));
}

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
    if (!term.whole() && mpz_invert(&value, &term.denominator, &n) == 0) {
      ring::FactorFound::limbs().clear();
      fail(POLY_ENOTUNIT, "a denominator has no inverse modulo n");
    }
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

int poly_text_parse(poly_text** text, const char* bytes, int64_t size, const char* name,
                    const char* vars, int format) {
  return entry(__func__, [&] {
    check_pointer("bytes", bytes, size == 0 ? 0 : 1);
    if (size != -1) check_length("size", size);
    parse(text, {bytes, size == -1 ? std::strlen(bytes) : static_cast<size_t>(size)},
          name != nullptr ? name : "text", vars, format);
  });
}

int poly_text_read(poly_text** text, const char* path, const char* vars, int format) {
  return entry(__func__, [&] {
    const File file = open_file(path, "rbe");
    std::string bytes;
    std::array<char, 8192> block{};
    while (const size_t count = std::fread(block.data(), 1, block.size(), file.get()))
      bytes.append(block.data(), count);
    if (std::ferror(file.get()) != 0) report_file(path);
    parse(text, bytes, path, vars, format);
  });
}

void poly_text_free(poly_text* text) { delete text; }

int poly_text_shape(int64_t* count, int64_t* nvars, const poly_text* text) {
  return entry(__func__, [&] {
    const Polynomials& all = checked(text);
    if (count != nullptr) *count = std::ssize(all.all);
    if (nvars != nullptr) *nvars = std::ssize(all.variables);
  });
}

int poly_text_variable(const char** name, const poly_text* text, int64_t index) {
  return entry(__func__, [&] {
    check_index(index, checked(text).variables.size());
    check_pointer("name", name);
    *name = text->variables[index].c_str();
  });
}

int poly_text_modulus(mpz_ptr n, const poly_text* text) {
  return entry(__func__, [&] {
    check_pointer("n", n);
    mpz_set(n, &checked(text).modulus);
  });
}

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

int poly_text_print(char** string, const poly_text* text, int format) {
  return entry(__func__, [&] {
    check_pointer("string", string);
    *string = new_string(printed(text, format));
  });
}

void poly_string_free(char* string) { delete[] string; }

int poly_text_write(const char* path, const poly_text* text, int format) {
  return entry(__func__, [&] {
    const std::string all = printed(text, format);
    File file = open_file(path, "wbe");
    if (std::fwrite(all.data(), 1, all.size(), file.get()) != all.size() ||
        std::fclose(file.release()) != 0)
      report_file(path);
  });
}

int poly_sparse_from_text(poly_sparse** a, const poly_text* text, int64_t index, const char* vars,
                          int ring, const uint64_t* n, int64_t limbs) {
  return sparse::make_handle(__func__, "a", a, [&] {
    const Terms& terms = terms_of(text, index);
    const sparse::Ring chosen = sparse::checked_ring(ring, n, limbs);
    if (ring == POLY_RING_ZN) check_modulus_of(text, chosen.n);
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
