#include "text/source.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "runtime/error.h"
#include "runtime/interrupt.h"

namespace libpoly::text {
namespace {

constexpr char32_t byte_order_mark = 0xfeff, invalid = 0xfffd, escape = 0x1b;

constexpr size_t check_period = 1 << 20;  // characters between checks for an interrupt

// Takes one character from the front. One that has more bytes than it needs is invalid.
char32_t next_utf8(std::string_view& bytes) {
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const auto first = static_cast<unsigned char>(bytes[0]);
  const int length = std::countl_one(first);
  char32_t character = first & 0x7f >> length;
  int taken = 1;
  for (; taken < length && taken < std::ssize(bytes) && (bytes[taken] & 0xc0) == 0x80; ++taken)
    character = character << 6 | (bytes[taken] & 0x3f);
  bytes.remove_prefix(taken);
  const bool whole = length > 1 && length <= 4 && taken == length && character >= least[length];
  return length == 0 || whole ? character : invalid;
}

char plain(char32_t c) {
  if (c >= ' ' && c < 0x7f) return static_cast<char>(c);
  if (c >= first_greek && c <= last_greek) return static_cast<char>(code::greek + c - first_greek);
  if (c >= U'\u2080' && c <= U'\u2089') return static_cast<char>(code::lowered_0 + c - U'\u2080');
  constexpr std::u32string_view raised =
      U"\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
  if (raised.find(c) < raised.size()) return static_cast<char>(code::raised_0 + raised.find(c));
  if (c == U'\u2500' || (c >= U'\u239b' && c <= U'\u23ae')) return code::bar;
  switch (c) {
    case U'\n':
    case U'\r': return '\n';
    case U'\t': return ' ';
    case U'\u2010':
    case U'\u2011':
    case U'\u2013':
    case U'\u2212': return '-';
    case U'\u00b7':
    case U'\u00d7':
    case U'\u2217':
    case U'\u2219':
    case U'\u22c5': return '*';
    case U'\u201c':
    case U'\u201d': return '"';
    case U'\u00b5': return static_cast<char>(code::greek + U'\u03bc' - first_greek);
    case U'\u207b': return code::raised_minus;
    case U'\u00a0':
    case U'\u2009':
    case U'\u202f': return code::group_space;
    default: return code::foreign;
  }
}

}  // namespace

Format::Format(int format) {
  const int kind = format & ~(POLY_TEXT_DECIMALS | POLY_TEXT_SINGLE | POLY_TEXT_FLINT);
  if (kind < POLY_TEXT_EXPRESSIONS || kind > POLY_TEXT_FLOATS)
    fail(POLY_EINVAL, "format is %d, not one that there is", format);
  flint = (format & POLY_TEXT_FLINT) != 0;
  lists = kind == POLY_TEXT_COEFFICIENTS || flint;
  negative_exponents = kind >= POLY_TEXT_LAURENT;
  floats = kind == POLY_TEXT_FLOATS;
  decimals = floats || (format & POLY_TEXT_DECIMALS) != 0;
  single = (format & POLY_TEXT_SINGLE) != 0;
}

// UTF-16 without a byte-order mark is known by the zero byte in its first character.
Source::Source(std::string_view bytes, std::string name, Format format)
    : name_(std::move(name)), format_(format) {
  text_.reserve(bytes.size());
  const bool pairs = bytes.size() >= 2 && bytes.size() % 2 == 0;
  const bool little = pairs && (bytes.starts_with("\xff\xfe") || bytes[1] == '\0');
  if (little || (pairs && (bytes.starts_with("\xfe\xff") || bytes[0] == '\0'))) {
    const auto byte = [&](size_t i) { return static_cast<unsigned char>(bytes[i]); };
    for (size_t i = 0; i < bytes.size(); i += 2)
      add(little ? byte(i) | byte(i + 1) << 8 : byte(i) << 8 | byte(i + 1));
  } else {
    while (!bytes.empty()) {
      add(next_utf8(bytes));
      add_ascii(bytes);
    }
  }
  settle_spaces();
}

// A colour code is an escape, a [, digits and semicolons, and an m.
void Source::add(char32_t character) {
  const char32_t before = std::exchange(last_, character);
  if (before == escape && character == '[') {
    text_.pop_back();
    in_colour_code_ = true;
    return;
  }
  const char c = plain(character);
  if (in_colour_code_) {
    in_colour_code_ = is_digit(c) || c == ';';
    if (in_colour_code_ || c == 'm' || c == 'K') return;
    text_ += code::foreign;
  }
  if (character == byte_order_mark || (character == '\n' && before == '\r')) return;
  const auto joins = [](char x) { return is_word(x) || x == '.'; };
  if (before == byte_order_mark && joins(c) && !text_.empty() && joins(text_.back()))
    text_ += code::stray_mark;
  text_ += c;
  if (text_.size() % check_period == 0) check_interrupt();
}

// Takes a run of printable characters from the front, where none of them needs add's attention.
void Source::add_ascii(std::string_view& bytes) {
  if (in_colour_code_ || last_ < ' ' || last_ == byte_order_mark) return;
  const size_t most = std::min(bytes.size(), check_period - 1 - text_.size() % check_period);
  size_t length = 0;
  while (length < most && is_among(bytes[length], ' ', 95)) ++length;
  text_.append(bytes.substr(0, length));
  bytes.remove_prefix(length);
}

// A no-break space is a plain one, unless a digit precedes it and exactly three follow.
void Source::settle_spaces() {
  for (size_t at = 0; (at = text_.find(code::group_space, at)) != std::string::npos; ++at)
    if (at == 0 || !is_digit(text_[at - 1]) || digits_end(text_, at + 1) != at + 4) text_[at] = ' ';
}

void Source::join_lines(const std::vector<std::string_view>& parts) {
  if (parts.empty()) return;
  std::string joined;
  size_t from = 0;
  for (const std::string_view part : parts) {
    joined.append(text_, from, offset_of(part) - from);
    joins_.push_back({joined.size(), part.size() - part.find('\n') - 1});
    from = offset_of(part) + part.size();
  }
  text_ = std::move(joined.append(text_, from));
}

void Source::fail_at(size_t offset, int status, const std::string& cause) const {
  const std::string_view before = text().substr(0, offset);
  const auto joined = std::ranges::upper_bound(joins_, offset, {}, &Join::offset) - joins_.begin();
  Join start{before.rfind('\n') + 1, 0};
  if (joined > 0 && joins_[joined - 1].offset >= start.offset) start = joins_[joined - 1];
  constexpr size_t most_name = 300;
  fail(status, "%s:%td:%zu: %s", name_.c_str() + (name_.size() - std::min(name_.size(), most_name)),
       1 + joined + std::ranges::count(before, '\n'), offset - start.offset + start.indent + 1,
       cause.c_str());
}

}  // namespace libpoly::text
