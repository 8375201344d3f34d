#include "level2/z/gcd/remainders.h"

#include "level2/z/gcd/combination.h"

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
    const Slim scale = arena_.power(last.back(), drop + 1);
    step = {scale, before, quotient(scale), last,
            arena_.product(lead_, arena_.power(principal_, drop))};
    const Slims next = combine(arena_, step, std::ssize(last) - 1);
    if (next.empty()) return false;
    negative_ ^= before.size() % 2 == 0 && last.size() % 2 == 0;
    lead_ = last.back();
    principal_ = next_principal();
    before = std::exchange(last, next);
    return true;
  }

  // Once it has ended.
  Slim resultant() { return last.size() > 1 ? 0 : next_principal().negated_if(negative_); }

  Slims before, last;
  Combination step{};  // that gave the last

 private:
  // Nearly always, the degree drops by 1.
  Slims quotient(Slim scale) {
    const size_t n = last.size();
    if (before.size() == n) return before.last(1);
    if (before.size() > n + 1) return Recurrence(arena_, last).divide(before, scale).quotient;
    const Slims q = arena_.room(2);
    q[0] = arena_.sum({before[n - 1], last.back()}, {-before.back(), last[n - 2]});
    q[1] = arena_.product(before.back(), last.back());
    return q;
  }

  Slim next_principal() {
    const int64_t drop = std::ssize(before) - std::ssize(last);
    if (drop == 0) return principal_;
    if (drop == 1) return last.back();
    return arena_.quotient(arena_.power(last.back(), drop), arena_.power(principal_, drop - 1));
  }

  Arena& arena_;
  Slim lead_ = 1, principal_ = 1;  // of `before`, after the first step
  bool negative_ = false;
};

Slims whole(Arena& arena, const Combination& given) {
  const size_t product = given.b.empty() ? 0 : given.q.size() + given.b.size() - 1;
  return combine(arena, given, static_cast<int64_t>(std::max(given.a.size(), product)));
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
    const Combination& step = sequence.step;
    before = std::exchange(s, whole(arena, {step.s, before, step.q, s, step.d}));
  }
  const Slims rest = whole(arena, {1, sequence.last, a, s, 1});
  return {arena.copy(sequence.last), s, Recurrence(arena, b).divide(rest, 1).quotient};
}

}  // namespace libpoly::z
