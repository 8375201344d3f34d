// The words of a source.
#pragma once

#include "text/source.h"

namespace libpoly::text {

struct Token {
  enum Kind { number, name, symbol, line_end, end };

  [[nodiscard]] bool is(char wanted) const { return kind == symbol && text[0] == wanted; }
  [[nodiscard]] bool is_any(std::string_view wanted) const {
    return kind == symbol && wanted.find(text[0]) != std::string_view::npos;
  }

  Kind kind;
  std::string_view text;  // "^" for **, and "=" for :=
  size_t offset;
  bool spaced;  // from the token before
};

// Cheap to copy, for looking ahead.
class Tokens {
 public:
  explicit Tokens(const Source& source) : source_(&source) { take(); }

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();

  bool take(char symbol) {
    if (!next_.is(symbol)) return false;
    take();
    return true;
  }

  void skip_line_ends() {
    while (next_.kind == Token::line_end) take();
  }

  [[noreturn]] void fail_at(const Token& token, const std::string& cause) const;

  // That the next token is not what is wanted.
  [[noreturn]] void expected(const char* wanted) const;

 private:
  Token scan();

  const Source* source_;
  size_t at_ = 0;
  Token next_{};
};

bool is_letter(char c);
bool is_digit(char c);

// A letter, letters and digits, and perhaps an index such as [2]. Returns its length, or 0.
size_t name_length(std::string_view text);

}  // namespace libpoly::text
