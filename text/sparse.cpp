#include "text/sparse.h"

#include <charconv>
#include <numeric>

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/values.h"
#include "level2/roots/dyadic.h"
#include "text/decimal.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

using roots::Dyadic;
using sparse::Complex;
using sparse::Quad;
using z::Integer;

// Rounding to odd: a quotient of 119 or 120 bits, whose last bit is set if it is not exact, rounds
// to 113 bits or fewer exactly as the fraction itself does.
template <class F>
F nearest(const Term& term) {
  const Integer bottom = term.bottom();
  const int64_t unit = z::bits_of(term.numerator) - z::bits_of(bottom) - 119;
  const Integer top = Dyadic(term.numerator).floor(std::min<int64_t>(unit, 0)),
                divisor = Dyadic(bottom).floor(std::min<int64_t>(-unit, 0));
  Integer quotient, rest;
  mpz_tdiv_qr(&quotient, &rest, &top, &divisor);
  const z::int128 odd = z::small_value(quotient) + (mpz_even_p(&quotient) ? mpz_sgn(&rest) : 0);
  const auto scale = static_cast<int>(std::clamp<int64_t>(unit, -32000, 32000));
  return static_cast<F>(static_cast<Quad>(static_cast<F>(odd)) *
                        static_cast<Quad>(std::ldexp(1.0L, scale / 2)) *
                        static_cast<Quad>(std::ldexp(1.0L, scale - scale / 2)));
}

Complex complex_of(const Term& term, const std::vector<int64_t>& positions) {
  Complex x{nearest<double>(term)};
  for (const auto& [variable, exponent] : term.monomial)
    for (int64_t turns = positions[variable] == imaginary_unit ? exponent & 3 : 0; turns > 0;
         --turns)
      x = {-x.im, x.re};
  return x;
}

std::vector<uint64_t> residues_of(const Terms& terms, const sparse::Ring& ring) {
  std::vector<uint64_t> words(terms.size() * ring.stride);
  const sparse::Wholes values{ring};
  for (size_t i = 0; i < terms.size(); ++i)
    values.give(words.data(), static_cast<int64_t>(i),
                terms[i].whole() ? terms[i].numerator
                                 : values.inverse(terms[i].denominator) * terms[i].numerator);
  return words;
}

// Views of the numerators; with the denominators between them, if that is wanted.
std::vector<z::Mpz> views_of(const Terms& terms, bool fractions) {
  static constexpr uint64_t one = 1;
  std::vector<z::Mpz> views;
  for (const Term& term : terms) {
    if (!fractions && !term.whole()) fail(POLY_EINEXACT, "a coefficient is not an integer");
    views.push_back(term.numerator);
    if (fractions) views.push_back(term.whole() ? z::view_of(&one, 1) : z::Mpz(term.denominator));
  }
  return views;
}

template <class Convert>
auto converted(const Terms& terms, Convert convert) {
  std::vector<decltype(convert(terms[0]))> all(terms.size());
  std::ranges::transform(terms, all.begin(), convert);
  return all;
}

Monomial monomial_of(const sparse::Polynomial& a, const uint64_t* term,
                     const std::vector<int>& variables) {
  Monomial monomial;
  for (int v = 0; v < a.nvars(); ++v)
    if (a.exponent(term, v) != 0) monomial.push_back({variables[v], a.exponent(term, v)});
  return monomial;
}

std::string decimal(double x) {
  std::array<char, 32> room{};
  return {room.data(), std::to_chars(room.begin(), room.end(), x).ptr};
}

// Prints 36 digits or more, which are enough to tell any two binary128 numbers apart.
std::string decimal(Quad x) {
  const auto bits = sparse::read_as<uint128>(&x), hidden = uint128{1} << 112;
  const auto biased = static_cast<int64_t>(bits >> 112 & 0x7fff);
  Dyadic size(0, std::max<int64_t>(biased, 1) - 16383 - 112);
  z::put(size.mantissa, static_cast<z::int128>(bits % hidden + (biased > 0 ? hidden : 0)));
  const int64_t places =
      36 - std::lround(std::floor(static_cast<double>(size.top()) * std::log10(2)));
  const Dyadic ten(z::power(Integer(10), std::abs(places))),
      scaled = places >= 0 ? size * ten : quotient(size, ten, -1);
  std::string digits;
  q::append_decimal(digits, (scaled + Dyadic(1, -1)).floor(0));
  const int64_t exponent = std::ssize(digits) - 1 - places;
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.size() > 1) digits.insert(1, ".");
  return (x < 0 ? "-" : "") + digits + (exponent != 0 ? "e" + std::to_string(exponent) : "");
}

std::string exact_number(const sparse::Polynomial& a, const uint64_t* term) {
  Term x{{},
         a.ring.on_words() ? Integer(z::view_of(term, 1)) : sparse::Wholes::read(term),
         a.denominator};
  reduce(x);
  std::string out = mpz_sgn(&x.numerator) < 0 ? "-" : "";
  mpz_abs(&x.numerator, &x.numerator);
  q::append_decimal(out, x.numerator);
  if (!x.whole()) q::append_decimal(out += '/', x.denominator);
  return out;
}

// The factors of a term after its coefficient, each after a star.
std::string factors_of(const sparse::Polynomial& a, const uint64_t* term,
                       const std::vector<std::string>& names) {
  sparse::Exponents e(a.nvars());
  for (int v = 0; v < a.nvars(); ++v) e[v] = a.exponent(term, v);
  const bool sine = to_multipliers(a.ring, e);
  std::string out, argument;
  for (int v = 0; v < a.nvars(); ++v) {
    if (e[v] == 0) continue;
    if (!a.ring.is_angle(v)) {
      append_monomial(out, {{v, e[v]}}, names, "*");
      continue;
    }
    if (!argument.empty()) argument += e[v] < 0 ? " - " : " + ";
    if (std::abs(e[v]) > 1) argument += std::to_string(std::abs(e[v])) + "*";
    argument += names[v];
  }
  return argument.empty() ? out : out + (sine ? "*sin(" : "*cos(") + argument + ")";
}

std::string decimal(const sparse::Ring& ring, const uint64_t* term) {
  if (ring.kind != POLY_RING_COMPLEX)
    return ring.kind == POLY_RING_QUAD ? decimal(sparse::read_as<Quad>(term))
                                       : decimal(sparse::read_as<double>(term));
  const auto x = sparse::read_as<Complex>(term);
  if (x.re == 0 || x.im == 0) return x.im == 0 ? decimal(x.re) : decimal(x.im) + "*I";
  return "(" + decimal(x.re) + (x.im < 0 ? " - " : " + ") + decimal(std::abs(x.im)) + "*I)";
}

}  // namespace

sparse::Polynomial to_sparse(const Terms& terms, const std::vector<int64_t>& positions, int nvars,
                             const sparse::Ring& ring) {
  std::vector<int64_t> exponents(terms.size() * nvars);
  for (size_t i = 0; i < terms.size(); ++i)
    for (const auto& [variable, exponent] : terms[i].monomial)
      if (positions[variable] >= 0) exponents[i * nvars + positions[variable]] = exponent;
  const auto with = [&](const auto& coefficients) {
    return sparse::from_arrays(ring, coefficients.data(), exponents.data(), std::ssize(terms),
                               nvars);
  };
  switch (ring.kind) {
    case POLY_RING_ZN: return with(residues_of(terms, ring));
    case POLY_RING_DOUBLE: return with(converted(terms, nearest<double>));
    case POLY_RING_QUAD: return with(converted(terms, nearest<Quad>));
    case POLY_RING_COMPLEX:
      return with(converted(terms, [&](const Term& term) { return complex_of(term, positions); }));
    default: return with(views_of(terms, ring.kind == POLY_RING_Q));
  }
}

Terms from_sparse(const sparse::Polynomial& a, const std::vector<int>& variables) {
  Terms terms(a.size());
  auto to = terms.rbegin();
  z::require_room(a.size(), z::bits_of(a.denominator));
  Pace pace;
  a.terms.each([&](const uint64_t* term) {
    pace.spend(16);
    to->monomial = monomial_of(a, term, variables);
    to->numerator = a.ring.on_words() ? Integer(z::view_of(term, 1)) : sparse::Wholes::read(term);
    if (mpz_cmp_ui(&a.denominator, 1) != 0) to->denominator = a.denominator;
    reduce(*to++);
  });
  return terms;
}

std::string print_sparse(const sparse::Polynomial& a, const std::vector<std::string>& names) {
  std::vector<int> variables(a.nvars());
  std::iota(variables.begin(), variables.end(), 0);
  if ((a.ring.exact() && !has_waves(a)) || a.size() == 0) {
    Polynomials one{names, {}, {}};
    one.all.push_back(from_sparse(a, variables));
    return print_expressions(one);
  }
  if (const auto unit = std::ranges::find(names, "I") - names.begin();
      a.ring.kind == POLY_RING_COMPLEX && unit < a.nvars())
    if (const sparse::Range range = a.ranges()[unit]; range.low != 0 || range.high != 0)
      fail(POLY_EINVAL, "vars has I, which would read back as the imaginary unit: rename it");
  std::string out;
  const std::vector<const uint64_t*> terms = a.terms.list();
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
    check_interrupt();
    std::string number = a.ring.exact() ? exact_number(a, *term) : decimal(a.ring, *term);
    number += factors_of(a, *term, names);
    if (const size_t at = number[0] == '-' ? 1 : 0;
        a.ring.exact() && number.compare(at, 2, "1*") == 0)
      number.erase(at, 2);
    out += out.empty() ? number : number[0] == '-' ? " - " + number.substr(1) : " + " + number;
  }
  return out + "\n";
}

}  // namespace libpoly::text
