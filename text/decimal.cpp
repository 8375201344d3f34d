#include "text/decimal.h"

#include <cinttypes>
#include <cstring>

#include "runtime/error.h"

namespace libpoly::q {
namespace {

class Scanner {
 public:
  explicit Scanner(const char* text) : start_(text), at_(text) {}

  bool skip_space() {
    const size_t count = std::strspn(at_, " \t\r\n");
    at_ += count;
    return count > 0;
  }

  bool take(char wanted) {
    if (*at_ != wanted) return false;
    ++at_;
    return true;
  }

  z::Integer integer() {
    const bool negative = take('-');
    if (!negative) take('+');
    const std::string_view digits(at_, std::strspn(at_, "0123456789"));
    if (digits.empty()) refuse("a digit");
    at_ += digits.size();
    z::Integer value = integer_of(digits);
    if (negative) mpz_neg(&value, &value);
    return value;
  }

  [[nodiscard]] bool ended() const { return *at_ == '\0'; }

  [[noreturn]] void refuse(const char* wanted) const {
    fail(POLY_EPARSE, "text %s at byte %td, where %s belongs",
         ended() ? "ends" : "has something else", at_ - start_, wanted);
  }

 private:
  const char *start_, *at_;
};

}  // namespace

z::Integers parse_decimals(const char* text, int64_t count, int per_number) {
  Scanner scanner(text);
  z::Integers integers;
  for (int64_t i = 0; i < count; ++i) {
    const bool spaced = scanner.skip_space();
    if (i > 0 && !scanner.take(',') && !spaced) scanner.refuse("a comma or a space");
    scanner.skip_space();
    integers.push_back(scanner.integer());
    if (per_number == 2) integers.push_back(scanner.take('/') ? scanner.integer() : z::Integer(1));
  }
  scanner.skip_space();
  if (!scanner.ended()) scanner.refuse("the end");
  return integers;
}

z::Integer integer_of(std::string_view digits) {
  z::Integer value;
  if (digits.size() <= 19) {
    uint64_t word = 0;
    for (const char digit : digits) word = 10 * word + (digit - '0');
    mpz_set_ui(&value, word);
  } else {
    z::require_room(10, 4 * std::ssize(digits));
    mpz_set_str(&value, std::string(digits).c_str(), 10);
  }
  return value;
}

void append_decimal(std::string& text, const z::Mpz& x) {
  const size_t start = text.size();
  text.resize(start + mpz_sizeinbase(&x, 10) + 2);
  z::require_room(8, z::bits_of(x));
  text.resize(start + std::strlen(mpz_get_str(&text[start], 10, &x)));
}

std::string print_decimals(z::View integers, int per_number) {
  std::string text;
  for (size_t i = 0; i < integers.size(); ++i) {
    const bool denominator = i % per_number == 1;
    if (denominator && mpz_cmp_ui(&integers[i], 1) == 0) continue;
    if (i > 0) text += denominator ? '/' : ' ';
    append_decimal(text, integers[i]);
  }
  return text;
}

}  // namespace libpoly::q
