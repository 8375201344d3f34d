// The Taylor shift of short polynomials by a word: Horner's rule in two's complement.
#include "level2/z/shift/shift.h"
#include "level2/z/tiles.h"
#include "level2/z/wrapping.h"

namespace libpoly::z {
namespace {

constexpr int64_t most_length = 96, most_width = 16, most_words = 448;

// Past this the other schemes are faster, and the soonest for the shift by 1. The mean round has
// two thirds of the growth.
bool suits_words(int64_t n, int64_t bits, int64_t growth, bool by_one) {
  const int64_t width = limbs_for(bits + growth + 1), mean_bits = bits + 2 * growth / 3 + 32;
  if (width > most_width || n * width > most_words) return false;
  if (width <= 2) return true;
  return by_one ? (n - 8) * width <= (width == 3 ? 108 : 72) : (n - 11) * mean_bits <= 172 * 64;
}

// Once k coefficients are shifted, no value is over the largest given times (|s| + 1)^k. So the
// early rounds take fewer words.
template <class Ring>
class WordShift {
 public:
  WordShift(const Ring& ring, View a, int64_t s) : ring_(ring), n_(std::ssize(a)), s_(s) {
    for (int64_t i = 0; i < n_; ++i) ring_.read(at(i), turned(a[i], i));
  }

  // For coefficients of `bits`, which grow by `step` in each round.
  void run(int64_t bits, int64_t step) {
    for (int64_t width = limbs_for(bits + 1); width < ring_.width(); ++width) {
      const int64_t reached = (64 * width - 1 - bits) / step;
      if (reached < done_ + 4) continue;
      with_wrapping<6>(width, [&](const auto& narrow) { advance(narrow, reached); });
      for (int64_t i = n_ - done_; i < n_; ++i)
        std::fill(at(i) + width, at(i + 1), -(at(i)[width - 1] >> 63));
    }
    advance(ring_, n_);
  }

  void write(mpz_ptr c) {
    for (int64_t i = 0; i < n_; ++i)
      c[i]._mp_size = turned(ring_.value(limbs_to_write(c[i], ring_.width()), at(i)), i)._mp_size;
  }

 private:
  uint64_t* at(int64_t i) { return words_ + i * ring_.width(); }

  // For a negative s, it shifts a(-x) by -s.
  [[nodiscard]] Mpz turned(Mpz x, int64_t i) const {
    if (s_ < 0 && i % 2 == 1) x._mp_size = -x._mp_size;
    return x;
  }

  template <class Narrow>
  POLY_INLINE void advance(const Narrow& narrow, int64_t wanted) {
    const int64_t n = n_, pitch = ring_.width();
    const auto rounds = [&](uint64_t by) POLY_INLINE_LAMBDA {
      for (int64_t k = done_; k < wanted; ++k)
        for (int64_t i = n - 1 - k; i < n - 1; ++i)
          narrow.add_multiple(words_ + i * pitch, words_ + (i + 1) * pitch, by);
    };
    if (narrow.width() <= 3 && s_ == 1) rounds(1);
    else rounds(std::abs(s_));
    done_ = wanted;
  }

  Ring ring_;
  int64_t n_, s_, done_ = 1;
  uint64_t words_[most_words];
};

}  // namespace

bool shift_words(mpz_ptr c, View a, const Mpz& s) {
  const int64_t n = std::ssize(a), step = std::max<int64_t>(1, bits_of(s));
  if (n > most_length || step > 63 || (n > 0 && limbs_of(a[0]) > most_width)) return false;
  const int64_t bits = Measure(a).bits, width = limbs_for(bits + n * step + 1), by = mpz_get_si(&s);
  if (!suits_words(n, bits, n * step, by == 1)) return false;
  with_wrapping<6>(width, [&](const auto& ring) {
    WordShift shift(ring, a, by);
    shift.run(bits, step);
    shift.write(c);
  });
  return true;
}

}  // namespace libpoly::z
