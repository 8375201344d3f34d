#include "text/source.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "runtime/error.h"
#include "runtime/interrupt.h"

namespace libpoly::text {
namespace {

constexpr char32_t byte_order_mark = 0xfeff, invalid = 0xfffd;

// Takes one from the front.
char32_t next_utf8(std::string_view& bytes) {
  const auto first = static_cast<unsigned char>(bytes[0]);
  const int length = std::countl_one(first);
  char32_t character = first & 0x7f >> length;
  int taken = 1;
  for (; taken < length && taken < std::ssize(bytes) && (bytes[taken] & 0xc0) == 0x80; ++taken)
    character = character << 6 | (bytes[taken] & 0x3f);
  bytes.remove_prefix(taken);
  return length == 0 || (length > 1 && taken == length && character >= 0x80) ? character : invalid;
}

char plain(char32_t character) {
  switch (character) {
    case U'\u2212':
    case U'\u2013': return '-';
    case U'\u00b7':
    case U'\u00d7':
    case U'\u22c5': return '*';
    case U'\t':
    case U'\u00a0':
    case U'\u2009':
    case U'\u202f': return ' ';
    default:
      return character == '\n' || (character >= ' ' && character < 0x7f)
                 ? static_cast<char>(character)
                 : Source::foreign;
  }
}

}  // namespace

// Without its mark, UTF-16 shows by the zero byte of its first character.
Source::Source(std::string_view bytes, std::string name, int format)
    : name_(std::move(name)), format_(format) {
  text_.reserve(bytes.size());
  const bool pairs = bytes.size() >= 2 && bytes.size() % 2 == 0;
  const bool little = pairs && (bytes.starts_with("\xff\xfe") || bytes[1] == '\0');
  if (little || (pairs && (bytes.starts_with("\xfe\xff") || bytes[0] == '\0'))) {
    const auto byte = [&](size_t i) { return static_cast<unsigned char>(bytes[i]); };
    for (size_t i = 0; i < bytes.size(); i += 2)
      add(little ? byte(i) | byte(i + 1) << 8 : byte(i) << 8 | byte(i + 1));
  } else {
    while (!bytes.empty()) add(next_utf8(bytes));
  }
}

void Source::add(char32_t character) {
  const bool second_half = character == '\n' && after_return_;
  after_return_ = character == '\r';
  if (second_half || character == byte_order_mark) return;
  const char c = after_return_ ? '\n' : plain(character);
  if (c == '\n') {
    const size_t last = text_.find_last_not_of(' ');
    if (!std::exchange(in_comment_, false) && last != std::string::npos && text_[last] == '\\') {
      text_.resize(last);
      return joins_.push_back(last);
    }
  }
  in_comment_ |= c == '#';
  text_ += c;
  if (text_.size() % (1 << 20) == 0) check_interrupt();
}

void Source::fail_at(size_t offset, int status, const std::string& cause) const {
  const std::string_view before = text().substr(0, offset);
  const auto joined = std::ranges::upper_bound(joins_, offset) - joins_.begin();
  const size_t start = std::max(before.rfind('\n') + 1, joined > 0 ? joins_[joined - 1] : 0);
  constexpr size_t most_name = 400;
  fail(status, "%s:%td:%zu: %s", name_.c_str() + (name_.size() - std::min(name_.size(), most_name)),
       1 + joined + std::ranges::count(before, '\n'), offset - start + 1, cause.c_str());
}

}  // namespace libpoly::text
