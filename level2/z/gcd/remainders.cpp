#include "level2/z/gcd/remainders.h"

namespace libpoly::z {
namespace {

class Sequence {
 public:
  // The first is no shorter.
  Sequence(Arena& arena, Slims a, Slims b) : before(a), last(b), arena_(arena) {}

  // Goes on to the next, if there is one that is not 0.
  bool advance() {
    if (last.size() == 1) return false;
    const int64_t drop = std::ssize(before) - std::ssize(last);
    excess = arena_.product(lead_, arena_.power(principal_, drop));
    division = Recurrence(arena_, last).divide(before, arena_.power(last.back(), drop + 1), excess);
    if (division.remainder.empty()) return false;
    negative_ ^= before.size() % 2 == 0 && last.size() % 2 == 0;
    lead_ = last.back();
    principal_ = next_principal();
    before = std::exchange(last, division.remainder);
    return true;
  }

  // Once it has ended.
  Slim resultant() { return last.size() > 1 ? 0 : next_principal().negated_if(negative_); }

  Slims before, last;

  // Of the last step, whose remainder has been divided by the excess.
  ScaledDivision division;
  Slim excess;

 private:
  Slim next_principal() {
    const int64_t drop = std::ssize(before) - std::ssize(last);
    if (drop == 0) return principal_;
    return arena_.quotient(arena_.power(last.back(), drop), arena_.power(principal_, drop - 1));
  }

  Arena& arena_;
  Slim lead_ = 1, principal_ = 1;  // of `before`, after the first step
  bool negative_ = false;
};

// (scale a - b c) / divisor, where that is whole.
Slims combination(Arena& arena, Slim scale, Slims a, Slims b, Slims c, Slim divisor) {
  const int64_t nb = std::ssize(b), nc = std::ssize(c);
  return trimmed(arena.array(std::max(std::ssize(a), nc == 0 ? 0 : nb + nc - 1), [&](int64_t k) {
    const int64_t first = std::max<int64_t>(0, k - nc + 1);
    const Slim sum = arena.sum({k < std::ssize(a) ? a[k] : 0, scale},
                               std::max<int64_t>(0, std::min(k + 1, nb) - first), [&](int64_t i) {
                                 return Arena::Term{b[first + i], -c[k - first - i]};
                               });
    return *arena.quotient_of_sum(sum, divisor, Arena::known);
  }));
}

}  // namespace

// The last remainder is far longer than the gcd, so it is first scaled to a multiple of the gcd's
// leading coefficient. That leaves a short content to find.
Slims gcd_by_remainders(Arena& arena, Slims a, Slims b) {
  if (a.size() < b.size()) std::swap(a, b);
  Sequence sequence(arena, a, b);
  while (sequence.advance()) {
  }
  const Slim content = arena.content(a, arena.content(b));
  if (sequence.last.size() == 1) return arena.array(1, [&](int64_t) { return content; });
  const Slims gcd = arena.copy(sequence.last);
  if (!gcd.back().is_small()) {
    arena.scale(gcd, arena.gcd(a.back(), b.back()));
    arena.divide_exactly(gcd, sequence.last.back());
  }
  arena.divide_exactly(gcd, arena.content(gcd).negated_if(gcd.back().is_negative()));
  arena.scale(gcd, content);
  return gcd;
}

Slim resultant_by_remainders(Arena& arena, Slims a, Slims b) {
  if (a.size() < b.size())
    return resultant_by_remainders(arena, b, a).negated_if(a.size() % 2 == 0 && b.size() % 2 == 0);
  Sequence sequence(arena, a, b);
  while (sequence.advance()) {
  }
  return sequence.resultant();
}

// Only the cofactor of the longer operand, which is short, follows the sequence.
SlimBezout bezout_by_remainders(Arena& arena, Slims a, Slims b) {
  if (a.size() < b.size()) {
    const auto [gcd, t, s] = bezout_by_remainders(arena, b, a);
    return {gcd, s, t};
  }
  Sequence sequence(arena, a, b);
  Slims before = arena.array(1, [](int64_t) { return 1; }), s;
  while (sequence.advance()) {
    const ScaledDivision& step = sequence.division;
    before =
        std::exchange(s, combination(arena, step.scale, before, step.quotient, s, sequence.excess));
  }
  const Slims rest = combination(arena, 1, sequence.last, a, s, 1);
  return {arena.copy(sequence.last), s, Recurrence(arena, b).divide(rest, 1).quotient};
}

}  // namespace libpoly::z
