#include "text/tokens.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "level2/z/basic.h"
#include "runtime/interrupt.h"
#include "text/decimal.h"

namespace libpoly::text {
namespace {

using std::string_view;

constexpr int64_t max_decimal_exponent = 9999;

template <class Test>
size_t run_end(string_view text, size_t at, Test test) {
  while (at < text.size() && test(text[at])) ++at;
  return at;
}

bool is_lowered(char c) { return is_among(c, code::lowered_0, 10); }
bool is_raised(char c) { return is_among(c, code::raised_0, 10); }
bool is_latin(char c) { return is_letter(c) && c != '_'; }

// The length of 15, 1.5, .5, 2e-3, Fortran's 1d0, GP's 1.5 E-3 or Mathematica's 1.5*^-3; or 0.
size_t number_length(string_view text) {
  const size_t whole = digits_end(text, 0);
  const bool point = text.substr(whole).starts_with('.');
  const size_t end = point ? digits_end(text, whole + 1) : whole;
  if (end == (point ? 1 : 0)) return 0;
  if (end + 1 >= text.size() || (!point && !is_letter(text[end]) && text[end + 1] != '^'))
    return end;
  for (const string_view mark : {"e", "E", "*^", "d", "D", " E"}) {
    size_t at = end + mark.size();
    if (!text.substr(end).starts_with(mark) || (!point && mark[0] == ' ')) continue;
    if (at < text.size() && (text[at] == '-' || text[at] == '+')) ++at;
    if (digits_end(text, at) > at) return digits_end(text, at);
  }
  return end;
}

// Past an index in these brackets that starts at `at`; or `at` itself.
size_t index_end(string_view text, size_t at, char opening, char closing) {
  if (!text.substr(at).starts_with(opening)) return at;
  const size_t end = digits_end(text, at + 1);
  return end > at + 1 && text.substr(end).starts_with(closing) ? end + 1 : at;
}

size_t subscript_end(string_view text, size_t at) {
  if (text[at - 1] == '_') return index_end(text, at, '{', '}');
  return run_end(text, at, is_lowered);
}

// The letters of a TeX command, or the one other character that follows its backslash.
string_view command_of(string_view text) {
  return text.substr(1, std::max<size_t>(run_end(text, 1, is_latin) - 1, 1));
}

// TeX's spacing and sizes of brackets mean nothing here.
size_t space_length(string_view text) {
  if (!text.starts_with('\\')) return text.starts_with(' ') ? 1 : 0;
  for (const string_view command : {",", ";", "!", " ", "left", "right", "displaystyle"})
    if (command_of(text) == command) return 1 + command.size();
  return 0;
}

std::string described(const Token& token) {
  if (token.kind == Token::end) return "the end";
  if (token.kind == Token::line_end) return "the end of the line";
  if (token.kind == Token::raised) return "an exponent";
  if (token.is(code::stray_mark)) return "a byte-order mark: remove it, or put a separator there";
  if (token.is(code::group_space))
    return "a space that may group digits: remove it, or put a comma there";
  if (token.kind == Token::symbol && !is_among(token.text[0], ' ', 95))
    return "a character that has no meaning here, or is not valid UTF-8";
  return "'" + spelled(token.text.substr(0, 20)) + "'";
}

Term take_number(Tokens& tokens) {
  if (tokens.peek().kind != Token::number)
    tokens.expected("a number", tokens.peek().kind == Token::name
                                    ? "start a heading with #, and read an expression without "
                                      "--coefficients"
                                    : "");
  return tokens.value_of(tokens.take());
}

}  // namespace

// A Greek letter is a name by itself, as in handwriting. Only one letter takes an index in round
// brackets, since sqrt(2) and O(1) are no variables.
size_t name_length(string_view text) {
  if (text.empty() || is_digit(text[0]) || !is_word(text[0])) return 0;
  size_t end = is_greek(text[0]) ? digits_end(text, 1) : 0;
  if (end == 0 || text.substr(end).starts_with('_'))
    end = run_end(text, end, [](char c) { return is_letter(c) || is_digit(c); });
  if (end == 1 && text[0] != 'O')
    for (size_t last = 0; last != end;) end = index_end(text, last = end, '(', ')');
  return index_end(text, subscript_end(text, end), '[', ']');
}

std::string spelled(string_view name) {
  std::string out;
  for (size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    if (is_greek(c)) {
      const char32_t character = first_greek + static_cast<unsigned char>(c - code::greek);
      out += {static_cast<char>(0xc0 | character >> 6), static_cast<char>(0x80 | (character & 63))};
    } else if (is_lowered(c)) {
      if (i == 0 || !is_lowered(name[i - 1])) out += '_';
      out += static_cast<char>('0' + c - code::lowered_0);
    } else if (name.size() == 1 || (c != '{' && c != '}')) {
      out += c;
    }
  }
  return out;
}

bool is_greek_word(string_view name) {
  static constexpr string_view words[] = {"alpha", "beta",    "gamma", "delta", "epsilon", "zeta",
                                          "eta",   "theta",   "iota",  "kappa", "lambda",  "mu",
                                          "nu",    "xi",      "pi",    "rho",   "sigma",   "tau",
                                          "phi",   "upsilon", "chi",   "psi",   "omega"};
  return std::ranges::any_of(words, [&](string_view word) {
    return word.size() == name.size() && word[0] == (name[0] | 32) &&
           word.substr(1) == name.substr(1);
  });
}

Token Tokens::take() {
  const Token taken = std::exchange(next_, scan());
  if (taken.offset >> 16 != next_.offset >> 16) check_interrupt();
  return taken;
}

Token Tokens::take_digits() {
  next_.text = next_.text.substr(0, digits_end(next_.text, 0));
  at_ = next_.offset + next_.text.size();
  return take();
}

Token Tokens::scan() {
  const string_view all = source_->text();
  const size_t before = at_;
  while (const size_t length = space_length(all.substr(at_))) at_ += length;
  const string_view rest = all.substr(at_);
  const auto token = [&](Token::Kind kind, size_t length, string_view text = {}) {
    at_ += length;
    return Token{kind, text.empty() ? rest.substr(0, length) : text, at_ - length,
                 at_ - length > before};
  };
  if (rest.empty()) return token(Token::end, 0);
  if (rest[0] == '\n') return token(Token::line_end, 1);
  if (const size_t length = name_length(rest)) return token(Token::name, length);
  if (const size_t length = number_length(rest)) return token(Token::number, length);
  const size_t sign = rest[0] == code::raised_minus ? 1 : 0;
  if (const size_t end = run_end(rest, sign, is_raised); end > sign)
    return token(Token::raised, end);
  if (rest[0] == '#') return token(Token::name, digits_end(rest, 1));
  if (rest[0] == '\\') {
    const string_view command = command_of(rest);
    const size_t length = 1 + command.size();
    if (command == "cdot" || command == "times" || command == "*")
      return token(Token::symbol, length, "*");
    if (command == "frac" || command == "dfrac" || command == "tfrac")
      return token(Token::fraction, length);
    if (command == "over") return token(Token::over, length);
    if (command.size() == 1 && string_view("[]()").find(command) != string_view::npos)
      return token(Token::symbol, length, "$");
    if (!is_greek_word(command)) return token(Token::symbol, command.size() > 1 ? length : 1);
    const size_t name =
        rest.substr(length).starts_with('_') ? name_length(rest.substr(1)) : command.size();
    return token(Token::name, 1 + name, rest.substr(1, name));
  }
  if (rest.starts_with("**")) return token(Token::symbol, 2, "^");
  if (rest.starts_with("$$")) return token(Token::symbol, 2, "$");
  if (rest.starts_with("//(") || (rest.starts_with("//") && digits_end(rest, 2) > 2))
    return token(Token::symbol, 2, "/");
  return token(Token::symbol, rest.starts_with(":=") || rest.starts_with("==") ? 2 : 1);
}

Term Tokens::value_of(const Token& number) const {
  const string_view all = number.text;
  if (digits_end(all, 0) == all.size()) return {{}, q::integer_of(all), {}};
  std::string digits(all.substr(0, all.find_first_not_of("0123456789.")));
  int64_t exponent = 0;
  if (const size_t at = all.find_first_of("-0123456789", digits.size()); at != string_view::npos)
    if (std::from_chars(all.begin() + at, all.end(), exponent).ec != std::errc() ||
        exponent < -max_decimal_exponent || exponent > max_decimal_exponent)
      source_->fail_at(number.offset, POLY_ELIMIT, "a decimal exponent is over the limit of 9999");
  if (const size_t point = digits.find('.'); point != std::string::npos)
    exponent -= static_cast<int64_t>(digits.erase(point, 1).size() - point);
  Term term{{}, q::integer_of(digits), {}};
  if (z::is_zero(term.numerator)) return term;
  const z::Integer scale = z::power(z::Integer(10), std::abs(exponent));
  if (exponent > 0) term.numerator = term.numerator * scale;
  else term.denominator = scale;
  reduce(term);
  if (!term.whole() && !source_->format().decimals)
    fail_at(number,
            "a decimal may have been rounded: write a fraction, or have it read as exact with "
            "--decimals (POLY_TEXT_DECIMALS)");
  return term;
}

Term take_coefficient(Tokens& tokens) {
  const Token first = tokens.peek();
  const bool negative = tokens.take('-'), is_signed = negative || tokens.take('+');
  if (is_signed && tokens.peek().spaced) tokens.fail_at(first, "a sign must touch its number");
  Term term = take_number(tokens);
  if (negative) mpz_neg(&term.numerator, &term.numerator);
  if (tokens.take('/')) {
    const Term divisor = take_number(tokens);
    if (z::is_zero(divisor.numerator)) tokens.fail_at(first, "the denominator is 0");
    term.numerator = term.numerator * divisor.bottom();
    term.denominator = term.bottom() * divisor.numerator;
    reduce(term);
  }
  return term;
}

void Tokens::fail_at(const Token& token, const std::string& cause) const {
  source_->fail_at(token.offset, POLY_EPARSE, cause);
}

void Tokens::expected(const char* wanted, const std::string& advice) const {
  fail_at(next_, std::string("expected ") + wanted + ", but found " + described(next_) +
                     (advice.empty() ? "" : ": " + advice));
}

}  // namespace libpoly::text
