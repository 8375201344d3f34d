#include "text/tokens.h"

#include <algorithm>
#include <utility>

#include "libpoly/base.h"
#include "runtime/interrupt.h"

namespace libpoly::text {
namespace {

size_t digits_end(std::string_view text, size_t from) {
  while (from < text.size() && is_digit(text[from])) ++from;
  return from;
}

// Past the point and exponent of 1.5, .5, 2e-3, Fortran's 1.5d0, GP's 1.5 E-3 and Mathematica's
// 1.5*^-3; or 0 if it is no such number.
size_t decimal_end(std::string_view text) {
  const size_t whole = digits_end(text, 0);
  const bool point = text.substr(whole).starts_with('.');
  const size_t end = point ? digits_end(text, whole + 1) : whole;
  if (end == (point ? 1 : 0)) return 0;
  for (const std::string_view mark : {"e", "E", "*^", "d", "D", " E"}) {
    size_t at = end + mark.size();
    if (!text.substr(end).starts_with(mark) ||
        (!point && mark[0] != 'e' && mark[0] != 'E' && mark[0] != '*'))
      continue;
    if (at < text.size() && (text[at] == '-' || text[at] == '+')) ++at;
    if (digits_end(text, at) > at) return digits_end(text, at);
  }
  return point ? end : 0;
}

}  // namespace

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

size_t name_length(std::string_view text) {
  size_t length = 0;
  while (length < text.size() &&
         (is_letter(text[length]) || (length > 0 && is_digit(text[length]))))
    ++length;
  if (length == 0 || !text.substr(length).starts_with('[')) return length;
  const size_t end = digits_end(text, length + 1);
  return end > length + 1 && text.substr(end).starts_with(']') ? end + 1 : length;
}

Token Tokens::take() {
  const Token taken = std::exchange(next_, scan());
  if (taken.offset >> 16 != next_.offset >> 16) check_interrupt();
  return taken;
}

Token Tokens::scan() {
  const std::string_view all = source_->text();
  const size_t before = at_;
  at_ = std::min(all.find_first_not_of(' ', at_), all.size());
  if (at_ < all.size() && all[at_] == '#') at_ = std::min(all.find('\n', at_), all.size());
  const std::string_view rest = all.substr(at_);
  const auto token = [&](Token::Kind kind, size_t length, std::string_view text) {
    at_ += length;
    return Token{kind, text, at_ - length, at_ - length > before};
  };
  if (rest.empty()) return token(Token::end, 0, rest);
  if (rest[0] == '\n') return token(Token::line_end, 1, rest.substr(0, 1));
  if (const size_t length = name_length(rest); length > 0)
    return token(Token::name, length, rest.substr(0, length));

  const size_t decimal = decimal_end(rest), digits = std::max(decimal, digits_end(rest, 0));
  if (decimal > 0 && !source_->has_decimals())
    source_->fail_at(at_, POLY_EPARSE,
                     "a decimal is not exact: write a fraction, and * before a variable e");
  if (digits > 0) return token(Token::number, digits, rest.substr(0, digits));
  if (rest.starts_with("**")) return token(Token::symbol, 2, "^");
  if (rest.starts_with(":=")) return token(Token::symbol, 2, "=");
  return token(Token::symbol, 1, rest.substr(0, 1));
}

void Tokens::fail_at(const Token& token, const std::string& cause) const {
  source_->fail_at(token.offset, POLY_EPARSE, cause);
}

void Tokens::expected(const char* wanted) const {
  const std::string found = next_.kind == Token::end        ? "the end"
                            : next_.kind == Token::line_end ? "the end of the line"
                            : next_.is(Source::foreign)
                                ? "a character that is not ASCII, or not text"
                                : "'" + std::string(next_.text.substr(0, 20)) + "'";
  fail_at(next_, std::string("expected ") + wanted + ", but found " + found);
}

}  // namespace libpoly::text
