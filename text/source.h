// Text as people save it, made plain: one byte for each character, whatever its encoding and line
// ends. So a byte's place in its line is the column that an editor shows.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "libpoly/text.h"

namespace libpoly::text {

// The bytes that stand for characters outside ASCII. The last three each begin a range.
namespace code {
constexpr char foreign = '\x7f';      // has no meaning here, or is not valid in its encoding
constexpr char group_space = '\x01';  // a space that may group digits, as in 12 345
constexpr char stray_mark = '\x02';   // a byte-order mark inside a number or a name
constexpr char bar = '\x03';          // a piece of a fraction bar, or of a tall bracket
constexpr char raised_minus = '\x04';
constexpr char raised_0 = '\x10';
constexpr char lowered_0 = '\xf0';
constexpr char greek = '\x80';  // capital alpha, and from there to small omega
}  // namespace code

constexpr char32_t first_greek = U'\u0391', last_greek = U'\u03c9';

inline bool is_among(char c, char first, unsigned count) {
  return static_cast<unsigned char>(c - first) < count;
}
inline bool is_digit(char c) { return is_among(c, '0', 10); }
inline bool is_letter(char c) { return is_among(c, 'a', 26) || is_among(c, 'A', 26) || c == '_'; }
inline bool is_greek(char c) { return is_among(c, code::greek, last_greek - first_greek + 1); }
inline bool is_word(char c) { return is_letter(c) || is_digit(c) || is_greek(c); }

// The place of the first character from `at` on that is no digit.
inline size_t digits_end(std::string_view text, size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

// A `format` argument, taken apart.
struct Format {
  explicit Format(int format);

  bool lists, negative_exponents, floats, decimals, single, flint;
};

class Source {
 public:
  // From UTF-8 or UTF-16. Lines come to end in '\n', and a terminal's colour codes are dropped.
  Source(std::string_view bytes, std::string name, Format format);

  [[nodiscard]] const Format& format() const { return format_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  // In these, a `part` is a view into text().
  [[nodiscard]] size_t offset_of(std::string_view part) const { return part.data() - text_.data(); }
  void fill(std::string_view part, char c) {
    text_.replace(offset_of(part), part.size(), part.size(), c);
  }

  // Removes parts, in ascending order, that hold one line end each. Only one call is allowed.
  void join_lines(const std::vector<std::string_view>& parts);

  // With the name, and the line and column that this place had before any lines were joined.
  [[noreturn]] void fail_at(size_t offset, int status, const std::string& cause) const;

 private:
  struct Join {
    size_t offset;
    size_t indent;  // the columns that were removed from the start of the later line
  };

  void add(char32_t character);
  void add_ascii(std::string_view& bytes);
  void settle_spaces();

  std::string name_, text_;
  Format format_;
  std::vector<Join> joins_;
  char32_t last_ = 0;
  bool in_colour_code_ = false;
};

}  // namespace libpoly::text
