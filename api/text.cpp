// The exported reading and writing of polynomials as text.
#include "api/arguments/text.h"

#include <cerrno>
#include <system_error>

#include "runtime/cancellation.h"
#include "text/text.h"
#include "text/variables.h"

using namespace libpoly;
using namespace libpoly::text;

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

void parse_into(poly_text** text, std::string_view bytes, const char* name, int format,
                const Setting& setting) {
  check_pointer("text", text);
  *text = new poly_text{parse({bytes, name != nullptr ? name : "text", Format(format)}, setting)};
}

std::string printed(const poly_text* text, int format) {
  return Format(format).lists ? print_lists(checked(text)) : print_expressions(checked(text));
}

}  // namespace

int poly_text_parse(poly_text** text, const char* bytes, int64_t size, const char* name,
                    const char* vars, int format) {
  return entry(__func__, [&] {
    parse_into(text, checked_bytes(bytes, size), name, format, {listed_variables(vars)});
  });
}

int poly_text_parse_in(poly_text** text, const char* bytes, int64_t size, const char* name,
                       const char* vars, int format, mpz_srcptr modulus, int64_t degree,
                       const poly_text* earlier) {
  return entry(__func__, [&] {
    if (modulus != nullptr && mpz_cmp_ui(modulus, 2) < 0) fail(POLY_EINVAL, "modulus is under 2");
    if (degree < -1) fail(POLY_EINVAL, "degree is %" PRId64 ", under -1", degree);
    const Quotient quotient{modulus != nullptr ? z::Integer(*modulus) : z::Integer(), degree};
    parse_into(text, checked_bytes(bytes, size), name, format,
               {listed_variables(vars), quotient, earlier});
  });
}

int poly_text_read(poly_text** text, const char* path, const char* vars, int format) {
  return entry(__func__, [&] {
    const NoCancellation no_cancellation;
    const File file = open_file(path, "rbe");
    std::string bytes;
    std::array<char, 8192> block{};
    while (const size_t count = std::fread(block.data(), 1, block.size(), file.get()))
      bytes.append(block.data(), count);
    if (std::ferror(file.get()) != 0) report_file(path);
    parse_into(text, bytes, path, format, {listed_variables(vars)});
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
    const NoCancellation no_cancellation;
    File file = open_file(path, "wbe");
    if (std::fwrite(all.data(), 1, all.size(), file.get()) != all.size() ||
        std::fclose(file.release()) != 0)
      report_file(path);
  });
}
