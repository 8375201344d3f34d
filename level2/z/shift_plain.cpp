// The plain Taylor shift: in round i, from the top down to j = i, a[j] += s a[j + 1].
// The triangle of those steps is halved until its parts are small, whatever the caches' sizes.
#include "level2/z/shift.h"
#include "level2/z/small.h"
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

constexpr int64_t most_length = 48, most_long_length = 32;
constexpr int most_width = 6;

template <class Word>
void shift_in(mpz_ptr c, View a, int64_t s) {
  const int64_t n = std::ssize(a);
  Word x[most_length];
  for (int64_t i = 0; i < n; ++i) x[i] = static_cast<Word>(small_value(a[i]));
  for (int64_t k = n - 2; k >= 0; --k)
    for (int64_t i = k; i < n - 1; ++i) x[i] += s == 1 ? x[i + 1] : s * x[i + 1];
  for (int64_t i = 0; i < n; ++i) put(c[i], x[i]);
}

// For a negative s, it shifts a(-x) by -s.
template <class Ring>
void shift_in(const Ring& ring, mpz_ptr c, View a, int64_t s) {
  const int64_t n = std::ssize(a), width = ring.width();
  const auto turned = [s](Mpz x, int64_t i) {
    if (s < 0 && i % 2 == 1) x._mp_size = -x._mp_size;
    return x;
  };
  uint64_t x[most_long_length * most_width];
  for (int64_t i = 0; i < n; ++i) ring.read(x + i * width, turned(a[i], i));
  for (int64_t k = n - 2; k >= 0; --k)
    for (int64_t i = k; i < n - 1; ++i)
      ring.add_multiple(x + i * width, x + (i + 1) * width, std::abs(s));
  for (int64_t i = 0; i < n; ++i)
    c[i]._mp_size = turned(ring.value(limbs_to_write(c[i], width), x + i * width), i)._mp_size;
}

}  // namespace

// No value is over the largest coefficient times (|s| + 1)^n.
bool shift_words(mpz_ptr c, View a, const Mpz& s) {
  const int64_t n = std::ssize(a);
  if (n > most_length || bits_of(s) > 63 || (n > 0 && limbs_of(a[0]) > most_width)) return false;
  const int64_t width = limbs_for(Measure(a).bits + n * bits_of(s) + 1), by = mpz_get_si(&s);
  if (width > most_width || (width > 1 && n > (width > 4 ? 24 : most_long_length))) return false;
  if (width == 1) shift_in<int64_t>(c, a, by);
  else if (width == 2) shift_in<int128>(c, a, by);
  else with_wrapping<most_width>(width, [&](const auto& ring) { shift_in(ring, c, a, by); });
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
