// Text as people save it, made plain: one byte a character, whatever its encoding and line ends.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "libpoly/text.h"

namespace libpoly::text {

class Source {
 public:
  static constexpr char foreign = '\x7f';  // stands for any character that has no meaning here

  // For UTF-8 or UTF-16.
  Source(std::string_view bytes, std::string name, int format);

  [[nodiscard]] bool has_negative_exponents() const { return format_ >= POLY_TEXT_LAURENT; }
  [[nodiscard]] bool has_decimals() const { return format_ == POLY_TEXT_FLOATS; }

  // Lines end in '\n', and those that a backslash continues are joined.
  [[nodiscard]] std::string_view text() const { return text_; }

  // With the name, line and column of a place in the text.
  [[noreturn]] void fail_at(size_t offset, int status, const std::string& cause) const;

 private:
  void add(char32_t character);

  std::string name_, text_;
  int format_;
  std::vector<size_t> joins_;
  bool after_return_ = false, in_comment_ = false;
};

}  // namespace libpoly::text
