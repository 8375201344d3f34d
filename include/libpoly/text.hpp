// Moduli and text. Part of <libpoly.hpp>.
#ifndef POLY_TEXT_HPP
#define POLY_TEXT_HPP

#include <algorithm>
#include <istream>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "exact.hpp"

namespace libpoly {
inline namespace v1 {

using Dims = std::vector<int64_t>;
using Words = std::vector<uint64_t>;
using Integers = std::vector<mpz_class>;

// An array as the C interface takes it.
inline mpz_ptr raw(Integers& a) { return a.empty() ? nullptr : a[0].get_mpz_t(); }
inline mpz_srcptr raw(const Integers& a) { return a.empty() ? nullptr : a[0].get_mpz_t(); }
inline mpq_ptr raw(std::vector<mpq_class>& a) { return a.empty() ? nullptr : a[0].get_mpq_t(); }

inline int64_t volume(const Dims& dims) {
  int64_t size = 1;
  for (const int64_t extent : dims)
    if (extent < 0 || __builtin_mul_overflow(size, extent, &size))
      throw Error(POLY_ELIMIT, "dims are negative or too large");
  return size;
}

inline Dims product_dims(const Dims& a, const Dims& b) {
  if (a.size() != b.size())
    throw Error(POLY_EINVAL, "the operands have different numbers of variables");
  Dims c(a.size());
  for (size_t i = 0; i < c.size() && volume(a) > 0 && volume(b) > 0; ++i) c[i] = a[i] + b[i] - 1;
  return c;
}

// An integer from 2 up.
class Modulus {
 public:
  explicit Modulus(const detail::Exact<mpz_class>& n) : value_(*n) {
    if (value_ < 2) throw Error(POLY_EINVAL, "the modulus is under 2");
  }

  // A move copies, so that it leaves a modulus behind.
  Modulus(const Modulus&) noexcept = default;
  Modulus& operator=(const Modulus&) noexcept = default;

  [[nodiscard]] const mpz_class& value() const { return value_; }
  [[nodiscard]] const uint64_t* words() const { return mpz_limbs_read(value_.get_mpz_t()); }
  [[nodiscard]] int64_t limbs() const { return static_cast<int64_t>(mpz_size(value_.get_mpz_t())); }

 private:
  mpz_class value_;
};

// A list of polynomials over the rationals, in named variables. Empty `vars` stand for none given.
class Text {
 public:
  static Text parse(const std::string& bytes, const std::string& vars = "",
                    const std::string& name = "text", int format = POLY_TEXT_EXPRESSIONS) {
    return make(poly_text_parse, bytes.data(), static_cast<int64_t>(bytes.size()), name.c_str(),
                or_null(vars), format);
  }
  // As poly_text_parse_in. The modulus and the earlier text may be null, and the degree -1.
  static Text parse_in(const std::string& bytes, const std::string& vars, const std::string& name,
                       int format, const Modulus* n, detail::Exact<int64_t> degree,
                       const Text* earlier) {
    return make(poly_text_parse_in, bytes.data(), static_cast<int64_t>(bytes.size()), name.c_str(),
                or_null(vars), format, n != nullptr ? n->value().get_mpz_t() : nullptr, *degree,
                earlier != nullptr ? earlier->get() : nullptr);
  }
  static Text read(const std::string& path, const std::string& vars = "",
                   int format = POLY_TEXT_EXPRESSIONS) {
    return make(poly_text_read, c_string(path), or_null(vars), format);
  }
  static Text of(const Integers& a, const Dims& dims, const detail::Exact<mpz_class>& denominator,
                 const std::string& vars) {
    require_filled(a.size(), dims);
    return make(poly_text_from_q, raw(a), dims.data(), static_cast<int64_t>(dims.size()),
                (*denominator).get_mpz_t(), or_null(vars));
  }
  static Text of(const Words& a, const Dims& dims, const Modulus& n, const std::string& vars) {
    require_filled(a.size() / n.limbs(), dims);
    return make(poly_text_from_zn, a.data(), dims.data(), static_cast<int64_t>(dims.size()),
                or_null(vars), n.words(), n.limbs());
  }

  // The next line that is not blank or a comment, and those that continue it.
  static std::string next_in(std::istream& in) {
    std::string all, line;
    while (std::getline(in, line)) {
      line.erase(std::min(line.find('#'), line.size()));
      const size_t last = line.find_last_not_of(" \t\r");
      if (last == std::string::npos) continue;
      all += line + "\n";
      if (std::string("+-*/^(\\").find(line[last]) == std::string::npos) break;
    }
    return all;
  }

  [[nodiscard]] const poly_text* get() const { return text_.get(); }

  [[nodiscard]] int64_t count() const {
    int64_t polynomials = 0;
    check(poly_text_shape(&polynomials, nullptr, get()));
    return polynomials;
  }

  [[nodiscard]] std::vector<std::string> variables() const {
    int64_t nvars = 0;
    check(poly_text_shape(nullptr, &nvars, get()));
    std::vector<std::string> names;
    for (const char* name = nullptr; static_cast<int64_t>(names.size()) < nvars;
         names.emplace_back(name))
      check(poly_text_variable(&name, get(), static_cast<int64_t>(names.size())));
    return names;
  }

  // The one that it names, as in Mod(3, 7); or 0.
  [[nodiscard]] mpz_class modulus() const {
    mpz_class n;
    check(poly_text_modulus(n.get_mpz_t(), get()));
    return n;
  }

  // For a reader whose ring would lose a modulus.
  void require_no_modulus() const {
    if (modulus() != 0) throw Error(POLY_EINVAL, "the text has a modulus, but this ring has none");
  }

  // That it holds one polynomial, in at most so many variables; and their list, of that length.
  [[nodiscard]] std::string single(size_t nvars) const {
    std::vector<std::string> names = variables();
    if (count() != 1 || names.size() > nvars)
      throw Error(POLY_EPARSE,
                  "expected one polynomial in " + std::to_string(nvars) + " variable(s)");
    while (names.size() < nvars) names.push_back("_" + std::to_string(names.size()));
    return joined(names);
  }

  [[nodiscard]] Dims dims(detail::Exact<int64_t> index, const std::string& vars,
                          size_t nvars) const {
    Dims result(nvars);
    check(poly_text_dims(result.data(), get(), index, at_most(nvars, vars)));
    return result;
  }

  // The polynomials by their highest variables, which must be the first of these, one each.
  [[nodiscard]] Dims triangular_order(const std::vector<std::string>& names) const {
    Dims order(count(), -1);
    for (int64_t i = 0; i < count(); ++i) {
      const Dims own = dims(i, joined(names), names.size());
      size_t level = own.size();
      while (level > 0 && own[level - 1] <= 1) --level;
      if (level == 0 || level > order.size() || order[level - 1] >= 0)
        throw Error(POLY_EINVAL,
                    "the system is not triangular: polynomial " + std::to_string(i + 1) +
                        " does not bring in the next of the variables " + joined(names));
      order[level - 1] = i;
    }
    return order;
  }

  // Without a denominator to fill, they must be integers.
  [[nodiscard]] Integers numerators(detail::Exact<int64_t> index, const std::string& vars,
                                    const Dims& dims, mpz_class* denominator) const {
    Integers a(volume(dims));
    check(poly_text_get_q(raw(a), denominator != nullptr ? denominator->get_mpz_t() : nullptr,
                          dims.data(), get(), index, at_most(dims.size(), vars)));
    return a;
  }

  [[nodiscard]] Words residues(detail::Exact<int64_t> index, const std::string& vars,
                               const Dims& dims, const Modulus& n) const {
    Words a(volume({volume(dims), n.limbs()}));
    check(poly_text_get_zn(a.data(), dims.data(), get(), index, at_most(dims.size(), vars),
                           n.words(), n.limbs()));
    return a;
  }

  [[nodiscard]] std::string to_string(int format = POLY_TEXT_EXPRESSIONS) const {
    char* printed = nullptr;
    check(poly_text_print(&printed, get(), format));
    return taken(printed);
  }

  // What the library has printed, without the last line's end.
  static std::string taken(char* printed) {
    std::string all = std::unique_ptr<char, void (*)(char*)>(printed, poly_string_free).get();
    all.pop_back();
    return all;
  }

  static std::string joined(const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
    return list;
  }

 private:
  static const char* c_string(const std::string& name) {
    if (name.find('\0') != std::string::npos) throw Error(POLY_EINVAL, "a name has a zero byte");
    return name.c_str();
  }

  static const char* or_null(const std::string& vars) {
    return vars.empty() ? nullptr : c_string(vars);
  }

  // The C functions take a dimension for each variable that is listed.
  static const char* at_most(size_t nvars, const std::string& vars) {
    if (parse("0", vars).variables().size() > nvars)
      throw Error(POLY_EINVAL, "there are more variables than dims");
    return vars.c_str();
  }

  static void require_filled(size_t count, const Dims& dims) {
    if (static_cast<int64_t>(count) < volume(dims))
      throw Error(POLY_EINVAL, "the coefficients do not fill the dims");
  }

  template <class Function, class... Arguments>
  static Text make(Function function, Arguments... arguments) {
    poly_text* handle = nullptr;
    check(function(&handle, arguments...));
    Text text;
    text.text_.reset(handle, poly_text_free);
    return text;
  }

  std::shared_ptr<poly_text> text_;
};

// What every polynomial type P gets from its ==, +, -, * and to_string.
template <class P>
struct Operators {
  friend bool operator!=(const P& a, const P& b) { return !(a == b); }
  friend P& operator+=(P& a, const P& b) { return a = a + b; }
  friend P& operator-=(P& a, const P& b) { return a = a - b; }
  friend P& operator*=(P& a, const P& b) { return a = a * b; }
  friend P operator-(const P& a) { return a - a - a; }  // NOLINT: a - a is 0 in the ring of a
  friend std::ostream& operator<<(std::ostream& out, const P& a) { return out << a.to_string(); }
};

}  // namespace v1
}  // namespace libpoly

#endif
