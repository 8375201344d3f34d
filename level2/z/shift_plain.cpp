// The plain Taylor shift: in round i, from the top down to j = i, a[j] += s a[j + 1].
// The triangle of those steps is halved until its parts are small, whatever the caches' sizes.
#include "level2/z/shift.h"
#include "level2/z/tiles.h"
#include "level2/z/wrapping.h"

namespace libpoly::z {
namespace {

struct Range {
  [[nodiscard]] int64_t size() const { return end - begin; }
  [[nodiscard]] Range lower() const { return {begin, begin + size() / 2}; }
  [[nodiscard]] Range upper() const { return {begin + size() / 2, end}; }

  int64_t begin, end;
};

class Triangle {
 public:
  Triangle(Span a, const Mpz& s)
      : a_(a), s_(s), by_one_(mpz_cmp_ui(&s, 1) == 0), carried_(a.size()) {}

  // Steps count from the top coefficient.
  void fill(Range rounds, Range steps) {
    constexpr int64_t leaf = 16;
    if (rounds.begin + steps.begin >= std::ssize(a_)) return;
    if (std::max(rounds.size(), steps.size()) <= leaf) return fill_leaf(rounds, steps);
    check_interrupt();
    const bool by_rounds = rounds.size() >= steps.size();
    fill(by_rounds ? rounds.lower() : rounds, by_rounds ? steps : steps.lower());
    fill(by_rounds ? rounds.upper() : rounds, by_rounds ? steps : steps.upper());
  }

 private:
  void fill_leaf(Range rounds, Range steps) {
    const int64_t top = std::ssize(a_) - 1;
    for (int64_t i = rounds.begin; i < rounds.end && i + steps.begin <= top; ++i) {
      const Mpz* above = &carried_[i];
      for (int64_t j = top - steps.begin; j > top - steps.end && j >= i; above = &a_[j--])
        if (by_one_) mpz_add(&a_[j], &a_[j], above);
        else mpz_addmul(&a_[j], above, &s_);
      if (i + steps.end <= top) mpz_set(&carried_[i], above);
    }
  }

  Span a_;
  const Mpz& s_;
  bool by_one_;
  Integers carried_;  // for each round, the entry of the last step that it has made
};

constexpr int64_t most_length = 62, most_width = 12;

constexpr int64_t most_words(int64_t width) { return 168 + 13 * width; }

// Horner's rule on flat words. The values grow by `step` bits in each round, so the early rounds
// take fewer words.
class WordShift {
 public:
  WordShift(int64_t length, int64_t width, int64_t s) : n_(length), width_(width), s_(s) {}

  template <class Ring>
  void run(const Ring& ring, mpz_ptr c, View a, int64_t bits, int64_t step) {
    for (int64_t i = 0; i < n_; ++i) ring.read(x_ + i * ring.width(), turned(a[i], i));
    int64_t done = 1;
    for (int64_t width = limbs_for(bits + 1); width < ring.width(); ++width) {
      const int64_t reached = (64 * width - 1 - bits) / step;
      if (reached < done + 4) continue;
      with_wrapping<6>(width,
                       [&](const auto& narrow) { advance(narrow, ring.width(), done, reached); });
      done = reached;
      for (uint64_t* x = x_ + (n_ - done) * width_; x < x_ + n_ * width_; x += width_)
        std::fill(x + width, x + width_, -(x[width - 1] >> 63));
    }
    advance(ring, ring.width(), done, n_);
    for (int64_t i = 0; i < n_; ++i)
      c[i]._mp_size =
          turned(ring.value(limbs_to_write(c[i], ring.width()), x_ + i * ring.width()), i)._mp_size;
  }

 private:
  // For a negative s, it shifts a(-x) by -s.
  [[nodiscard]] Mpz turned(Mpz x, int64_t i) const {
    if (s_ < 0 && i % 2 == 1) x._mp_size = -x._mp_size;
    return x;
  }

  // From `done` shifted coefficients at the top, to `wanted`.
  template <class Ring>
  POLY_INLINE void advance(const Ring& ring, int64_t pitch, int64_t done, int64_t wanted) {
    uint64_t* const top = x_ + (n_ - 1) * pitch;
    const auto rounds = [&](uint64_t by) POLY_INLINE_LAMBDA {
      for (; done < wanted; ++done)
        for (uint64_t* x = top - done * pitch; x < top; x += pitch)
          ring.add_multiple(x, x + pitch, by);
    };
    if (ring.width() <= 2 && s_ == 1) rounds(1);
    else rounds(std::abs(s_));
  }

  int64_t n_, width_, s_;
  uint64_t x_[most_words(most_width)];
};

// Past this the other schemes are faster, and the soonest for the shift by 1.
bool suits_words(int64_t n, int64_t width, int64_t s) {
  if (width <= 2) return true;
  return width <= most_width && (s == 1 ? (n - 8) * width <= 72 : n * width <= most_words(width));
}

}  // namespace

// No value is over the largest coefficient times (|s| + 1)^n.
bool shift_words(mpz_ptr c, View a, const Mpz& s) {
  const int64_t n = std::ssize(a);
  if (n > most_length || bits_of(s) > 63 || (n > 0 && limbs_of(a[0]) > most_width)) return false;
  const int64_t bits = Measure(a).bits, width = limbs_for(bits + n * bits_of(s) + 1),
                by = mpz_get_si(&s);
  if (!suits_words(n, width, by)) return false;
  with_wrapping<6>(width, [&](const auto& ring) {
    WordShift(n, width, by).run(ring, c, a, bits, std::max<int64_t>(1, bits_of(s)));
  });
  return true;
}

void plain_shift(Span a, const Mpz& s) {
  const int64_t n = std::ssize(a);
  const double limbs =
      static_cast<double>(limbs_for(Measure(a).bits + n * bits_of(s)) * limbs_of(s));
  const Team team = gmp_team(static_cast<double>(n * tuned(Threshold::limb_cost)) *
                             static_cast<double>(n) * limbs / 32);
  const int64_t side = ceil_div(n, team.shares());
  Triangle triangle(a, s);
  in_waves(team, ceil_div(n, side), [&](int64_t i, int64_t j) {
    triangle.fill({i * side, (i + 1) * side}, {j * side, (j + 1) * side});
  });
}

}  // namespace libpoly::z
