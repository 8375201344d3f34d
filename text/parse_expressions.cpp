// Expressions, by recursive descent. A sum is only put in order when something needs it to be.
#include <charconv>

#include "level2/z/basic.h"
#include "runtime/error.h"
#include "text/decimal.h"
#include "text/text.h"
#include "text/variables.h"

namespace libpoly::text {
namespace {

constexpr int max_nesting = 100;  // which fits a stack of 256 KiB

Terms constant(z::Integer value) {
  Terms terms;
  if (!z::is_zero(value)) terms.push_back({{}, std::move(value), {}});
  return terms;
}

void negate(Terms& terms) {
  for (Term& term : terms) mpz_neg(&term.numerator, &term.numerator);
}

class Parser {
 public:
  Parser(const Source& source, const std::vector<std::string>& declared)
      : source_(source), tokens_(source), variables_(source, declared) {}

  Polynomials parse() {
    list(0);
    if (result_.all.empty()) tokens_.expected("a polynomial");
    variables_.finish(result_);
    return std::move(result_);
  }

 private:
  // Counts a level of recursion while it lives.
  class Nested {
   public:
    explicit Nested(Parser& parser) : depth_(++parser.depth_) {
      if (depth_ > max_nesting)
        parser.source_.fail_at(parser.tokens_.peek().offset, POLY_ELIMIT,
                               "nesting is over the limit of 100");
    }
    ~Nested() { --depth_; }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;

   private:
    int& depth_;
  };

  // Within round brackets, a line's end is only space.
  const Token& peek() {
    if (open_ > 0) tokens_.skip_line_ends();
    return tokens_.peek();
  }

  // Gives a place to a limit that the arithmetic meets.
  template <class Step>
  Terms located(size_t offset, Step step) {
    try {
      return step();
    } catch (const Error& error) {
      source_.fail_at(offset, error.status, error.what());
    }
  }

  // Up to a closing bracket, or to the end if that is 0.
  void list(char closing) {
    const Nested nested(*this);
    for (bool separated = true, new_line = false;;) {
      const Token next = tokens_.peek();
      if (closing == 0 ? next.kind == Token::end : tokens_.take(closing)) return;
      if (next.kind == Token::line_end || next.is_any(";:") ||
          (next.is(',') && (!separated || new_line))) {
        new_line = tokens_.take().kind == Token::line_end && (!separated || new_line);
        separated = true;
        continue;
      }
      if (!separated)
        tokens_.expected(next.kind == Token::end ? "a closing bracket"
                                                 : "an operator or a separator");
      if (new_line && next.is('+'))
        tokens_.fail_at(next,
                        "a line that starts with + is ambiguous: end the line before with it");
      item();
      separated = new_line = false;
    }
  }

  void item() {
    skip_label();
    const Token next = tokens_.peek();
    if (!next.is_any("[{") && !starts_tuple()) return result_.all.push_back(sum());
    tokens_.take();
    list(next.is('[') ? ']' : next.is('{') ? '}' : ')');
  }

  // Such as "f :=", "%1 =" or "_[2]=".
  void skip_label() {
    Tokens ahead = tokens_;
    const bool numbered = ahead.take('%');
    if (ahead.take().kind != (numbered ? Token::number : Token::name) || !ahead.take('=')) return;
    tokens_ = ahead;
    tokens_.skip_line_ends();
  }

  [[nodiscard]] bool starts_tuple() const {
    Tokens ahead = tokens_;
    for (int depth = ahead.take('(') ? 1 : 0; depth > 0 && ahead.peek().kind != Token::end;) {
      const Token token = ahead.take();
      if (depth == 1 && token.is(',')) return true;
      depth += token.is('(') ? 1 : token.is(')') ? -1 : 0;
    }
    return false;
  }

  Terms sum() {
    Terms terms = term();
    while (peek().is_any("+-")) {
      Terms more = term();
      if (more.size() > terms.size()) std::swap(terms, more);
      std::ranges::move(more, std::back_inserter(terms));
    }
    return terms;
  }

  // Factors are multiplied as a binary counter carries, so that those that meet are of like size.
  Terms term() {
    std::vector<Terms> factors;
    const auto merge = [&](size_t offset) {
      Terms last = std::move(factors.back());
      factors.pop_back();
      factors.back() =
          located(offset, [&] { return product(std::move(factors.back()), std::move(last)); });
    };
    const size_t start = peek().offset;
    factors.push_back(signed_power());
    for (unsigned count = 2; peek().is_any("*/(") || peek().kind == Token::name; ++count) {
      const Token next = peek();
      if (next.is_any("*/")) tokens_.take();
      factors.push_back(next.is('/') ? reciprocal(signed_power(), next) : signed_power());
      for (int carries = std::countr_zero(count); carries > 0; --carries) merge(next.offset);
    }
    while (factors.size() > 1) merge(start);
    return std::move(factors[0]);
  }

  Terms reciprocal(Terms terms, const Token& where) {
    if (terms.empty()) source_.fail_at(where.offset, POLY_EDIVZERO, "division by zero");
    Term& term = terms[0];
    if (terms.size() > 1 || (!term.monomial.empty() && !source_.has_negative_exponents()))
      tokens_.fail_at(where, std::string("only a ") +
                                 (source_.has_negative_exponents() ? "term" : "number") +
                                 " may divide, or have a negative exponent");
    for (Power& power : term.monomial) power.exponent = -power.exponent;
    std::swap(term.numerator, term.denominator);
    if (z::is_zero(term.numerator)) term.numerator = z::Integer(1);
    reduce(term);
    return terms;
  }

  Terms signed_power() {
    bool negative = false;
    for (tokens_.skip_line_ends(); peek().is_any("+-"); tokens_.skip_line_ends())
      negative ^= tokens_.take().is('-');
    Terms terms = atom();
    if (peek().is('^')) terms = raised(std::move(terms));
    if (negative) negate(terms);
    return terms;
  }

  Terms raised(Terms base) {
    const Nested nested(*this);
    const Token caret = tokens_.take();
    const z::Integer e = whole_number(signed_power(), caret, "an exponent");
    if (mpz_cmpabs_ui(&e, max_degree) > 0)
      source_.fail_at(caret.offset, POLY_ELIMIT, "an exponent is over the limit of 2^32");
    if (mpz_sgn(&e) < 0) base = reciprocal(std::move(base), caret);
    return located(caret.offset,
                   [&] { return power(std::move(base), static_cast<int64_t>(mpz_get_ui(&e))); });
  }

  z::Integer whole_number(Terms terms, const Token& where, const char* what) const {
    if (terms.empty()) return {};
    if (terms.size() > 1 || !terms[0].monomial.empty() || !terms[0].whole())
      tokens_.fail_at(where, std::string(what) + " must be a whole number");
    return std::move(terms[0].numerator);
  }

  [[nodiscard]] Terms number(const Token& token) const {
    const std::string_view all = token.text,
                           mantissa = all.substr(0, all.find_first_not_of("0123456789."));
    if (!source_.has_decimals()) return constant(q::integer_of(all));
    std::string digits(mantissa);
    int64_t exponent = 0;
    if (const size_t at = all.find_first_of("-0123456789", mantissa.size());
        at != std::string_view::npos)
      if (std::from_chars(all.begin() + at, all.end(), exponent).ec != std::errc() ||
          exponent < -9999 || exponent > 9999)
        source_.fail_at(token.offset, POLY_ELIMIT, "a decimal exponent is over the limit of 9999");
    if (const size_t point = digits.find('.'); point != std::string::npos)
      exponent -= static_cast<int64_t>(digits.erase(point, 1).size() - point);
    const z::Integer scale = z::power(z::Integer(10), std::abs(exponent));
    Terms terms = constant(exponent > 0 ? q::integer_of(digits) * scale : q::integer_of(digits));
    if (exponent < 0 && !terms.empty()) terms[0].denominator = scale;
    if (!terms.empty()) reduce(terms[0]);
    return terms;
  }

  // Normalised.
  Terms atom() {
    if (peek().is('(')) return bracketed({});
    if (peek().kind != Token::number && peek().kind != Token::name)
      tokens_.expected("a number, a variable or a bracket");
    const Token token = tokens_.take();
    if (token.kind == Token::number) return number(token);
    if (tokens_.peek().is('(') && !tokens_.peek().spaced) {
      if (token.text != "Mod" && token.text != "Poly")
        tokens_.fail_at(token, "a name before ( may be a function: write * for a product");
      return bracketed(token.text);
    }
    Terms terms = constant(z::Integer(1));
    terms[0].monomial = variables_.monomial_of(token, tokens_);
    return terms;
  }

  // Also the arguments of PARI's Mod(a, n), and of SymPy's Poly(f, x, modulus=n).
  Terms bracketed(std::string_view function) {
    const Nested nested(*this);
    tokens_.take();
    ++open_;
    Terms terms = sum();
    normalise(terms);
    if (function == "Mod" && !peek().is(',')) tokens_.expected("a comma");
    while (!function.empty() && peek().is(',')) {
      const Token comma = tokens_.take();
      if (function == "Mod" || (peek().text == "modulus" && (tokens_.take(), tokens_.take('='))))
        take_modulus(comma);
      else skip_argument();
    }
    if (!peek().is(')')) tokens_.expected("an operator or )");
    --open_;
    tokens_.take();
    return terms;
  }

  void take_modulus(const Token& where) {
    Terms terms = sum();
    normalise(terms);
    z::Integer n = whole_number(std::move(terms), where, "a modulus");
    if (mpz_cmp_ui(&n, 2) < 0 ||
        (!z::is_zero(result_.modulus) && mpz_cmp(&n, &result_.modulus) != 0))
      tokens_.fail_at(where, "the modulus is under 2, or differs from an earlier one");
    result_.modulus = std::move(n);
  }

  void skip_argument() {
    for (int depth = 0; peek().kind != Token::end && (depth > 0 || !peek().is_any(",)"));) {
      const Token token = tokens_.take();
      if (token.text == "GF" && tokens_.take('(')) {
        take_modulus(token);
        ++depth;
      }
      depth += token.is_any("([") ? 1 : token.is_any(")]") ? -1 : 0;
    }
  }

  const Source& source_;
  Tokens tokens_;
  Variables variables_;
  Polynomials result_;
  int depth_ = 0, open_ = 0;
};

}  // namespace

Polynomials parse_expressions(const Source& source, const std::vector<std::string>& declared) {
  return Parser(source, declared).parse();
}

}  // namespace libpoly::text
