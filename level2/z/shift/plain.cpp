// The plain Taylor shift: in round i, from the top down to j = i, a[j] += s a[j + 1].
// The triangle of those steps is halved until its parts are small, whatever the caches' sizes.
#include "level2/z/shift/shift.h"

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
        else addmul(&a_[j], above, &s_);
      if (i + steps.end <= top) mpz_set(&carried_[i], above);
    }
  }

  Span a_;
  const Mpz& s_;
  bool by_one_;
  Integers carried_;  // for each round, the entry of the last step that it has made
};

}  // namespace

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
