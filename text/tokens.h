// The numbers, names and symbols of a source, whichever system's spelling they have.
#pragma once

#include <algorithm>

#include "text/source.h"
#include "text/terms.h"

namespace libpoly::text {

struct Token {
  // `raised` is an exponent in superscripts. `fraction` and `over` are TeX's \frac and \over.
  enum Kind { number, name, symbol, raised, fraction, over, line_end, end };

  [[nodiscard]] bool is(char wanted) const {
    return kind == symbol && text.size() == 1 && text[0] == wanted;
  }
  [[nodiscard]] bool is_any(std::string_view wanted) const {
    return kind == symbol && text.size() == 1 && std::ranges::count(wanted, text[0]) > 0;
  }

  Kind kind;
  std::string_view text;  // for a symbol, its usual spelling: "^" for **, and "*" for \cdot
  size_t offset;
  bool spaced;  // whether a space precedes it
};

// Cheap to copy, for looking ahead.
class Tokens {
 public:
  explicit Tokens(const Source& source, size_t from = 0) : source_(&source), at_(from) { take(); }

  [[nodiscard]] const Source& source() const { return *source_; }
  [[nodiscard]] const Token& peek() const { return next_; }
  [[nodiscard]] Token second() const {
    Tokens ahead = *this;
    ahead.take();
    return ahead.next_;
  }

  Token take();
  bool take(char symbol) {
    if (!next_.is(symbol)) return false;
    take();
    return true;
  }

  // Takes only the 2 of a number such as 2e3, so that e3 comes next.
  Token take_digits();

  void skip_line_ends() {
    while (next_.kind == Token::line_end) take();
  }

  // The exact value of a number. A decimal that is not whole needs a format that allows it.
  [[nodiscard]] Term value_of(const Token& number) const;

  [[noreturn]] void fail_at(const Token& token, const std::string& cause) const;

  // Fails because the next token is not what is wanted.
  [[noreturn]] void expected(const char* wanted, const std::string& advice = "") const;

 private:
  Token scan();

  const Source* source_;
  size_t at_;
  Token next_{};
};

// An integer, a fraction or a decimal, with its sign, as a list has it.
Term take_coefficient(Tokens& tokens);

// The length of the name that starts a text, or 0. A name may end in an index: x[2], x(2), x_{2}.
size_t name_length(std::string_view text);

// A name as the caller sees it: in UTF-8, and with x_2 for every kind of subscript.
std::string spelled(std::string_view name);

// Such as "alpha" and "Omega".
bool is_greek_word(std::string_view name);

}  // namespace libpoly::text
