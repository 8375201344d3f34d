#include "text/expression.h"

#include "runtime/error.h"
#include "text/decimal.h"

namespace libpoly::text {
namespace {

Terms terms_of(Term term) {
  Terms terms;
  if (!z::is_zero(term.numerator)) terms.push_back(std::move(term));
  return terms;
}

Terms monomial_of(std::vector<Power> powers) {
  std::ranges::sort(powers);
  return terms_of({std::move(powers), z::Integer(1), {}});
}

Terms superscript_value(const Token& token) {
  std::string digits;
  for (const char c : token.text)
    if (c != code::raised_minus) digits += static_cast<char>('0' + c - code::raised_0);
  Terms terms = terms_of({{}, q::integer_of(digits), {}});
  if (digits.size() < token.text.size()) negate(terms);
  return terms;
}

bool starts_factor(const Token& token) {
  return token.is_any("({") || token.kind == Token::name || token.kind == Token::fraction;
}

}  // namespace

// Each round reads one operand, and then finishes all that it completes.
Terms ExpressionReader::read(size_t indent, bool free_lines) {
  indent_ = indent;
  open_brackets_ = free_lines ? 1 : 0;
  spaced_signs_ = false;
  frames_.clear();
  open(Role::whole, tokens_.peek());
  for (;;) {
    for (std::optional<Terms> value = operand(); value;) {
      if (peek().is('^')) {
        open(Role::exponent, tokens_.take(), std::move(*value));
        break;
      }
      if (peek().kind == Token::raised) {
        const Token exponent = tokens_.take();
        value = raised(std::move(*value), superscript_value(exponent), exponent);
      }
      for (;;) {
        if (std::exchange(frames_.back().negative, false)) negate(*value);
        if (frames_.back().role != Role::exponent) break;
        Frame frame = std::move(frames_.back());
        frames_.pop_back();
        value = raised(std::move(frame.held), std::move(*value), frame.opening);
      }
      if (add_factor(std::move(*value))) break;
      if (frames_.size() == 1) return std::move(frames_[0].sum);
      value = close();
    }
  }
}

// Within brackets, the end of a line is only space.
const Token& ExpressionReader::peek() {
  if (tokens_.peek().kind == Token::line_end && (open_brackets_ > 0 || continues_on_next_line()))
    tokens_.skip_line_ends();
  return tokens_.peek();
}

// In a text that writes a - b, an indented -b is more like a polynomial of its own.
bool ExpressionReader::continues_on_next_line() const {
  Tokens ahead = tokens_;
  const size_t line_start = ahead.take().offset + 1;
  const Token first = ahead.take();
  if (first.is_any("*/^")) return true;
  return first.is_any("+-") && first.offset - line_start > indent_ &&
         (first.is('+') || ahead.peek().spaced || !spaced_signs_);
}

void ExpressionReader::open(Role role, const Token& opening, Terms held) {
  if (frames_.size() > max_nesting)
    tokens_.source().fail_at(opening.offset, POLY_ELIMIT, "nesting is over the limit of 10000");
  const bool exact = role == Role::exponent || (role != Role::whole && &quotient() == &exact_);
  if (role != Role::whole && role != Role::exponent) ++open_brackets_;
  frames_.push_back({role, opening, exact, std::move(held)});
}

const Quotient& ExpressionReader::quotient() const {
  return frames_.back().exact || frames_.back().joint.is('/') ? exact_ : quotient_;
}

// Gives a line and a column to a limit that the arithmetic meets.
template <class Step>
Terms ExpressionReader::located(const Token& where, Step step) {
  try {
    return step();
  } catch (const Error& error) {
    tokens_.source().fail_at(where.offset, error.status, error.what());
  }
}

// ---- Operands ----

// Normalised; or nothing, if it has opened a frame.
std::optional<Terms> ExpressionReader::operand() {
  for (tokens_.skip_line_ends(); tokens_.peek().is_any("+-"); tokens_.skip_line_ends())
    frames_.back().negative ^= tokens_.take().is('-');
  const Token token = tokens_.peek();
  if (token.kind == Token::number) {
    Term term = tokens_.value_of(variables_.notation().is_number(token) ? tokens_.take()
                                                                        : tokens_.take_digits());
    if (!term.whole()) check_divisor(term.denominator);
    return terms_of(std::move(term));
  }
  if (!starts_factor(token)) tokens_.expected("a number, a variable or a bracket");
  tokens_.take();
  if (token.kind == Token::name) return named(token);
  open(token.is('(') ? Role::brackets : token.is('{') ? Role::braces : Role::numerator, token);
  if (token.kind == Token::fraction) expect('{');
  return {};
}

// In xy^2 the exponent belongs to y alone, so x becomes a factor of its own.
std::optional<Terms> ExpressionReader::named(const Token& name) {
  if (is_wave(name) && tokens_.peek().is('(')) {
    open(name.text == "sin" ? Role::sine : Role::cosine, tokens_.take());
    return {};
  }
  if (tokens_.peek().is('(') && !tokens_.peek().spaced) {
    if (name.text == "O")
      tokens_.fail_at(name, "a series is not a polynomial: remove the O term to read the rest");
    if (name.text != "Mod" && name.text != "Poly" && name.text != "Eq")
      tokens_.fail_at(name, "a name before ( may be a function: write * for a product");
    open(name.text == "Mod"    ? Role::residue
         : name.text == "Poly" ? Role::polynomial
                               : Role::left_side,
         tokens_.take());
    return {};
  }
  std::vector<Power> powers = variables_.powers_of(name);
  if (powers.size() == 1 || !(peek().is('^') || peek().kind == Token::raised))
    return monomial_of(std::move(powers));
  Frame& frame = frames_.back();
  if (frame.joint.is('/') || frame.role == Role::exponent)
    tokens_.fail_at(name, "a power of several letters is ambiguous here: write * between them");
  const Power last = powers.back();
  powers.pop_back();
  frame.factors.push_back(monomial_of(std::move(powers)));
  return monomial_of({last});
}

Terms ExpressionReader::raised(Terms base, Terms exponent, const Token& caret) {
  const z::Integer e = whole_number(std::move(exponent), caret, "an exponent");
  if (mpz_cmpabs_ui(&e, max_degree) > 0)
    tokens_.source().fail_at(caret.offset, POLY_ELIMIT, "an exponent is over the limit of 2^32");
  if (mpz_sgn(&e) < 0) {
    // A base in brackets may have lost terms, before anything showed that it divides.
    const std::string_view before = tokens_.source().text().substr(0, caret.offset);
    if (!is_word(before.back()) && (quotient().has_modulus() || quotient().truncates()))
      throw NeedsFinerQuotient{};
    base = reciprocal(std::move(base), caret);
  }
  return located(caret, [&] {
    return power(std::move(base), static_cast<int64_t>(mpz_get_ui(&e)), quotient());
  });
}

Terms ExpressionReader::reciprocal(Terms terms, const Token& where) {
  if (terms.empty()) tokens_.source().fail_at(where.offset, POLY_EDIVZERO, "division by zero");
  const bool laurent = tokens_.source().format().negative_exponents;
  Term& term = terms[0];
  if (terms.size() > 1 || (!term.monomial.empty() && !laurent))
    tokens_.fail_at(where, std::string("only a ") + (laurent ? "term" : "number") +
                               " may divide, or have a negative exponent: clear the denominator");
  if (!term.monomial.empty() && quotient_.truncates())
    throw NeedsFinerQuotient{{quotient_.modulus}};
  check_divisor(term.numerator);
  for (Power& power : term.monomial) power.exponent = -power.exponent;
  std::swap(term.numerator, term.denominator);
  if (z::is_zero(term.numerator)) term.numerator = z::Integer(1);
  reduce(term);
  return terms;
}

// Modulo 7, ((x + 7)^2 - x^2)/7 is 2x, which an expansion modulo 7 would lose.
void ExpressionReader::check_divisor(const z::Integer& divisor) const {
  if (!quotient_.has_modulus()) return;
  z::Integer common;
  mpz_gcd(&common, &divisor, &quotient_.modulus);
  if (mpz_cmp_ui(&common, 1) != 0) throw NeedsFinerQuotient{{{}, quotient_.degree}};
}

z::Integer ExpressionReader::whole_number(Terms terms, const Token& where, const char* what) const {
  if (terms.empty()) return {};
  if (terms.size() > 1 || !terms[0].monomial.empty() || !terms[0].whole())
    tokens_.fail_at(where, std::string(what) + " must be a whole number");
  return std::move(terms[0].numerator);
}

// ---- Products and sums ----

// Returns whether the frame's sum goes on. Factors are merged as a binary counter carries, so that
// a long product multiplies operands of like size.
bool ExpressionReader::add_factor(Terms factor) {
  Frame& frame = frames_.back();
  frame.factors.push_back(frame.joint.is('/') ? reciprocal(std::move(factor), frame.joint)
                                              : std::move(factor));
  for (int carries = std::countr_zero(++frame.factor_count); carries > 0; --carries)
    merge_factors();
  if (peek().is_any("*/") || starts_factor(peek())) {
    frame.joint = peek().is_any("*/") ? tokens_.take() : peek();
    return true;
  }
  while (frame.factors.size() > 1) merge_factors();
  append(frame.sum, std::move(frame.factors[0]));
  frame.factors.clear();
  frame.factor_count = 0;
  frame.joint = peek();
  if (!frame.joint.is_any("+-")) return false;
  spaced_signs_ |= tokens_.source().text().substr(frame.joint.offset + 1).starts_with(' ');
  return true;
}

void ExpressionReader::merge_factors() {
  Frame& frame = frames_.back();
  Terms last = std::move(frame.factors.back());
  frame.factors.pop_back();
  frame.factors.back() = located(frame.joint, [&] {
    return product(std::move(frame.factors.back()), std::move(last),
                   frame.exact ? exact_ : quotient_);
  });
}

// ---- Brackets ----

void ExpressionReader::expect(char closing) {
  if (!peek().is(closing))
    tokens_.expected(closing == ')'   ? "an operator or )"
                     : closing == '}' ? "an operator or }"
                     : closing == ',' ? "a comma"
                                      : "{",
                     peek().kind == Token::number && closing != '{' ? "write * for a product" : "");
  tokens_.take();
}

// The frame's sum has ended. Gives its value; or nothing, if the frame has another argument.
std::optional<Terms> ExpressionReader::close() {
  Frame& frame = frames_.back();
  Terms value = std::exchange(frame.sum, {});
  normalise(value);
  const auto go_on_with = [&](Role role) {
    frame.role = role;
    frame.exact |= role != Role::right_side;
    frame.held = std::move(value);
    return std::nullopt;
  };
  switch (frame.role) {
    case Role::braces:
      if (peek().kind != Token::over) break;
      frame.opening = tokens_.take();
      return go_on_with(Role::denominator);
    case Role::numerator:
      expect('}');
      expect('{');
      return go_on_with(Role::denominator);
    case Role::denominator:
      value = reciprocal(std::move(value), frame.opening);
      value = located(frame.opening,
                      [&] { return product(std::move(frame.held), std::move(value), exact_); });
      break;
    case Role::residue:
    case Role::left_side:
      frame.opening = peek();
      expect(',');
      return go_on_with(frame.role == Role::residue ? Role::modulus : Role::right_side);
    case Role::cosine:
    case Role::sine:
      if (std::optional<Terms> wave = waves_.of(value, frame.role == Role::sine))
        value = std::move(*wave);
      else
        tokens_.fail_at(frame.opening,
                        "cos and sin take a sum of whole multiples of the angles, up to 2^32 each");
      break;
    case Role::right_side:
      negate(value);
      append(value, std::move(frame.held));
      normalise(value);
      break;
    case Role::modulus:
    case Role::its_modulus:
      if (!value.empty() && !value[0].monomial.empty())
        tokens_.fail_at(frame.opening,
                        "the modulus is a polynomial: write only a for Mod(a, m), as GP's lift "
                        "does, and give m with --tower -e m");
      name_modulus(whole_number(std::move(value), frame.opening, "a modulus"), frame.opening);
      value = std::move(frame.held);
      if (frame.role == Role::modulus) break;
      [[fallthrough]];
    case Role::polynomial:
      if (finds_modulus(frame)) return go_on_with(Role::its_modulus);
      break;
    default: break;
  }
  const char closing = frame.role == Role::braces || frame.role == Role::denominator ? '}' : ')';
  expect(closing);
  --open_brackets_;
  frames_.pop_back();
  return value;
}

// Skips the later arguments of SymPy's Poly, up to the n of modulus=n or GF(n), or to their end.
bool ExpressionReader::finds_modulus(Frame& frame) {
  int& depth = frame.skipped_brackets;
  if (depth == 0 && !peek().is(',')) return false;
  while (peek().kind != Token::end && (depth > 0 || !peek().is(')'))) {
    frame.opening = tokens_.take();
    const std::string_view word = frame.opening.text;
    depth += frame.opening.is_any("([") ? 1 : frame.opening.is_any(")]") ? -1 : 0;
    if (word == "modulus" && tokens_.take('=')) return true;
    if ((word == "GF" || word == "FF") && tokens_.take('(')) return ++depth > 0;
  }
  return false;
}

void ExpressionReader::name_modulus(z::Integer n, const Token& where) {
  if (mpz_cmp_ui(&n, 2) < 0 || (!z::is_zero(modulus_) && mpz_cmp(&n, &modulus_) != 0))
    tokens_.fail_at(where, "the modulus is under 2, or differs from an earlier one");
  modulus_ = std::move(n);
}

}  // namespace libpoly::text
