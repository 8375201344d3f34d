#include "api/arguments/twos_complement.h"

#include "api/entry.h"
#include "level2/z/mul/mul.h"
#include "level2/z/wrapping.h"

namespace libpoly::z {
namespace {

class WidthWriter final : public Writer {
 public:
  WidthWriter(uint64_t* words, int64_t width) : words_(words), width_(width) {}

  void put(int64_t index, const Mpz& value) const override {
    if (width_needed(value) <= width_) return Wrapping(width_).read(words_ + index * width_, value);
    for (int64_t known = misfit; index < known && !misfit.compare_exchange_weak(known, index);) {
    }
  }
  [[nodiscard]] bool calls_gmp() const override { return false; }

  mutable std::atomic<int64_t> misfit = INT64_MAX;  // the first

 private:
  uint64_t* words_;
  int64_t width_;
};

[[noreturn]] void report_misfit(const char* name, int64_t index, int64_t width) {
  fail(POLY_ERANGE, "%s[%" PRId64 "] does not fit %" PRId64 " bits of two's complement", name,
       index, 64 * width);
}

}  // namespace

int64_t checked_words(const char* name, const void* words, int64_t length, const char* width_name,
                      int64_t width) {
  if (width < 1) fail(POLY_EINVAL, "%s is %" PRId64 ", under 1", width_name, width);
  if (width > max_limbs || length > max_length / width)
    fail(POLY_ELIMIT, "%s is %" PRId64 ", over the limit of 2^24, or of 2^38 words in all",
         width_name, width);
  check_pointer(name, words, length);
  return length * width;
}

// -2^k needs a bit less than 2^k.
int64_t width_needed(const Mpz& x) {
  const int64_t bits = bits_of(x);
  const bool lowest =
      bits % 64 == 0 && mpz_sgn(&x) < 0 && static_cast<int64_t>(mpz_scan1(&x, 0)) == bits - 1;
  return bits / 64 + (lowest ? 0 : 1);
}

void check_widths(const char* name, View a, int64_t width, int64_t per_number) {
  for (int64_t i = 0; i < std::ssize(a); ++i)
    if (width_needed(a[i]) > width) report_misfit(name, i / per_number, width);
}

Decoded::Decoded(const uint64_t* words, int64_t length, int64_t width)
    : length_(length), magnitudes_(length * width), views_(length * int64_t{sizeof(Mpz)}) {
  for (int64_t i = 0; i < length; ++i)
    reinterpret_cast<Mpz*>(views_.data())[i] =
        Wrapping(width).value(magnitudes_.data() + i * width, words + i * width);
}

void multiply_to_width(uint64_t* c, int64_t width, View a, View b) {
  const int64_t length = std::ssize(a) + std::ssize(b) - 1;
  const Output out(c, length * width, true);
  const WidthWriter writer(out.data(), width);
  multiply(writer, Product(a, b, 0, length));
  if (writer.misfit != INT64_MAX) report_misfit("c", writer.misfit, width);
  out.commit();
}

}  // namespace libpoly::z
