// The exported arrays. One of rationals is one of integers, twice as long.
#include "libpoly/arrays.h"

#include <cstring>

#include "api/arguments/q.h"
#include "api/arguments/twos_complement.h"
#include "level2/z/wrapping.h"
#include "text/decimal.h"

using namespace libpoly;
using namespace libpoly::z;

namespace {

static_assert(sizeof(__mpq_struct) == 2 * sizeof(Mpz));

template <class Number>
constexpr int per_number = sizeof(Number) / sizeof(Mpz);

template <class Number>
View checked_array(const Number* a, int64_t len) {
  check_length("len", len);
  check_pointer("a", a, len);
  return {reinterpret_cast<const Mpz*>(a), static_cast<size_t>(len * per_number<Number>)};
}

// The count of integers is kept in the slot before them.
template <class Number>
int make(const char* function, Number** array, int64_t len) {
  return entry(function, [&] {
    check_pointer("array", array);
    check_length("len", len);
    const int64_t count = len * per_number<Number>;
    if (per_number<Number> == 2) require_room(len, 64);
    Mpz* const slots = new Mpz[count + 1];
    std::memcpy(slots, &count, sizeof count);
    for (int64_t i = 0; i < count; ++i)
      if (i % per_number<Number> == 1) mpz_init_set_ui(slots + 1 + i, 1);
      else mpz_init(slots + 1 + i);
    *array = reinterpret_cast<Number*>(slots + 1);
  });
}

void release(Mpz* integers) {
  if (integers == nullptr) return;
  int64_t count = 0;
  std::memcpy(&count, integers - 1, sizeof count);
  for (int64_t i = 0; i < count; ++i) mpz_clear(integers + i);
  delete[](integers - 1);
}

void set_rationals(mpq_ptr a, int64_t len, Integers pairs) {
  for (int64_t i = 0; i < len; ++i)
    if (is_zero(pairs[2 * i + 1])) fail(POLY_EDIVZERO, "the denominator of a[%" PRId64 "] is 0", i);
  q::write_in_lowest_terms(a, std::move(pairs));
}

int set_integers(const char* function, mpz_ptr a, const void* x, int64_t len, int64_t limbs) {
  return entry(function, [&] {
    checked_array(a, len);
    checked_words("x", x, len, "limbs", limbs);
    const Decoded decoded(static_cast<const uint64_t*>(x), len, limbs);
    require_growth(decoded, 0);
    for (const Mpz& value : View(decoded)) mpz_set(a++, &value);
  });
}

int set_fractions(const char* function, mpq_ptr a, const void* num, const void* den, int64_t len,
                  int64_t limbs) {
  return entry(function, [&] {
    checked_array(a, len);
    checked_words("num", num, len, "limbs", limbs);
    const Decoded tops(static_cast<const uint64_t*>(num), len, limbs);
    const Decoded bottoms(static_cast<const uint64_t*>(den), den != nullptr ? len : 0, limbs);
    require_room(2 * len, 64 * limbs);
    Integers pairs;
    for (int64_t i = 0; i < len; ++i) {
      pairs.emplace_back(View(tops)[i]);
      pairs.push_back(den != nullptr ? Integer(View(bottoms)[i]) : Integer(1));
    }
    set_rationals(a, len, std::move(pairs));
  });
}

template <class Number>
int get_words(const char* function, void* first, void* second, int64_t limbs, const Number* a,
              int64_t len) {
  return entry(function, [&] {
    constexpr int per = per_number<Number>;
    const View integers = checked_array(a, len);
    uint64_t* const outputs[] = {static_cast<uint64_t*>(first), static_cast<uint64_t*>(second)};
    const int64_t words = checked_words(per == 1 ? "x" : "num", first, len, "limbs", limbs);
    if (per == 2) check_pointer("den", second, len);
    if (per == 2 && overlap<uint64_t>(outputs[0], words, outputs[1], words))
      fail(POLY_EINVAL, "num and den overlap");
    check_widths("a", integers, limbs, per);
    for (int64_t i = 0; i < per * len; ++i)
      Wrapping(limbs).read(outputs[i % per] + i / per * limbs, integers[i]);
  });
}

template <class Number>
int get_width(const char* function, int64_t* limbs, const Number* a, int64_t len) {
  return entry(function, [&] {
    const View integers = checked_array(a, len);
    check_pointer("limbs", limbs);
    *limbs = 1;
    for (const Mpz& x : integers) *limbs = std::max(*limbs, width_needed(x));
  });
}

template <class Number>
Integers parsed(const Number* a, int64_t len, const char* text) {
  checked_array(a, len);
  check_pointer("text", text);
  return q::parse_decimals(text, len, per_number<Number>);
}

template <class Number>
int get_decimal(const char* function, char* text, int64_t room, int64_t* size, const Number* a,
                int64_t len) {
  return entry(function, [&] {
    const std::string printed = q::print_decimals(checked_array(a, len), per_number<Number>);
    const int64_t needed = std::ssize(printed) + 1;
    if (text != nullptr && room < needed)
      fail(POLY_ERANGE, "room is %" PRId64 ", but the text takes %" PRId64, room, needed);
    if (size != nullptr) *size = needed;
    if (text != nullptr) std::memcpy(text, printed.c_str(), needed);
  });
}

}  // namespace

int poly_z_array_new(mpz_ptr* array, int64_t len) { return make(__func__, array, len); }
int poly_q_array_new(mpq_ptr* array, int64_t len) { return make(__func__, array, len); }
void poly_z_array_free(mpz_ptr array) { release(array); }
void poly_q_array_free(mpq_ptr array) { release(reinterpret_cast<Mpz*>(array)); }
mpz_ptr poly_z_array_at(mpz_ptr array, int64_t index) { return array + index; }
mpq_ptr poly_q_array_at(mpq_ptr array, int64_t index) { return array + index; }

int poly_z_array_set_i64(mpz_ptr a, const int64_t* x, int64_t len) {
  return set_integers(__func__, a, x, len, 1);
}

int poly_z_array_get_i64(int64_t* x, mpz_srcptr a, int64_t len) {
  return get_words(__func__, x, nullptr, 1, a, len);
}

int poly_q_array_set_i64(mpq_ptr a, const int64_t* num, const int64_t* den, int64_t len) {
  return set_fractions(__func__, a, num, den, len, 1);
}

int poly_q_array_get_i64(int64_t* num, int64_t* den, mpq_srcptr a, int64_t len) {
  return get_words(__func__, num, den, 1, a, len);
}

int poly_z_array_set_limbs(mpz_ptr a, const uint64_t* x, int64_t len, int64_t limbs) {
  return set_integers(__func__, a, x, len, limbs);
}

int poly_z_array_get_limbs(uint64_t* x, int64_t limbs, mpz_srcptr a, int64_t len) {
  return get_words(__func__, x, nullptr, limbs, a, len);
}

int poly_q_array_set_limbs(mpq_ptr a, const uint64_t* num, const uint64_t* den, int64_t len,
                           int64_t limbs) {
  return set_fractions(__func__, a, num, den, len, limbs);
}

int poly_q_array_get_limbs(uint64_t* num, uint64_t* den, int64_t limbs, mpq_srcptr a, int64_t len) {
  return get_words(__func__, num, den, limbs, a, len);
}

int poly_z_array_limbs(int64_t* limbs, mpz_srcptr a, int64_t len) {
  return get_width(__func__, limbs, a, len);
}
int poly_q_array_limbs(int64_t* limbs, mpq_srcptr a, int64_t len) {
  return get_width(__func__, limbs, a, len);
}

int poly_z_array_set_decimal(mpz_ptr a, int64_t len, const char* text) {
  return entry(__func__, [&] { parsed(a, len, text).move_to(a, len); });
}

int poly_q_array_set_decimal(mpq_ptr a, int64_t len, const char* text) {
  return entry(__func__, [&] { set_rationals(a, len, parsed(a, len, text)); });
}

int poly_z_array_get_decimal(char* text, int64_t room, int64_t* size, mpz_srcptr a, int64_t len) {
  return get_decimal(__func__, text, room, size, a, len);
}

int poly_q_array_get_decimal(char* text, int64_t room, int64_t* size, mpq_srcptr a, int64_t len) {
  return get_decimal(__func__, text, room, size, a, len);
}
