#include "level2/z/divide/recurrence.h"

#include "runtime/assert.h"

namespace libpoly::z {

// Turns c, which is the dividend, into the quotient and what follows it.
struct Recurrence::Task {
  Slims c;
  int64_t length;  // of the quotient
  Slim scale = 1, excess = 1;
  Arena::Exactness exactness = Arena::known;
  int64_t most_limbs = INT64_MAX;
};

Recurrence::Recurrence(Arena& arena, Slims b, Start start)
    : arena_(arena),
      degree_(std::ssize(b) - 1),
      step_(start == from_top ? -1 : 1),
      pivot_(start == from_top ? b.back() : b.front()) {
  const Slim* const from = start == from_top ? &b.back() : &b.front();
  int64_t terms = -1, distance = 0;
  for (const Slim x : b) terms += is_zero(x) ? 0 : 1;
  distances_ = arena.array(terms, [&](int64_t) {
    while (is_zero(from[step_ * ++distance])) {
    }
    return Slim::small(distance);
  });
  factors_ = arena.array(terms, [&](int64_t i) { return -from[step_ * distances_[i].word()]; });
}

bool Recurrence::suits(int64_t length) const {
  const int64_t limbs = most_limbs(factors_);
  return terms(length) <= (limbs > 40 ? 3 : std::max<int64_t>(8, 48 / limbs));
}

// At place k, the terms in [begin, end) are those that meet a coefficient of the quotient.
bool Recurrence::run(const Task& task) const {
  const int64_t count = std::ssize(task.c), all = std::ssize(distances_), step = step_;
  Slim* const start = step < 0 ? &task.c.back() : &task.c.front();
  for (int64_t k = 0, begin = 0, end = 0; k < count; ++k) {
    if (end < all && distances_[end].word() == k) ++end;
    if (begin < end && distances_[begin].word() == k - task.length) ++begin;
    Slim* const at = start + k * step;
    const Slim *const distances = distances_.data() + begin, *const factors =
                                                                 factors_.data() + begin;
    const Slim sum = arena_.sum({*at, task.scale}, end - begin, [=](int64_t i) {
      return Arena::Term{at[-step * distances[i].word()], factors[i]};
    });
    const bool in_quotient = k < task.length;
    const std::optional<Slim> value =
        arena_.quotient_of_sum(sum, in_quotient ? pivot_ : task.excess, task.exactness);
    if (!value || (in_quotient && value->limbs() > task.most_limbs)) return false;
    *at = *value;
    arena_.pace.spend(end - begin + 1);
  }
  return true;
}

ScaledDivision Recurrence::split(Slims c, Slim scale) const {
  return {c.subspan(degree_), trimmed(c.first(degree_)), scale};
}

ScaledDivision Recurrence::divide(Slims a, Slim scale, Slim excess) const {
  const Slims c = arena_.copy(a);
  [[maybe_unused]] const bool whole = run({c, std::ssize(a) - degree_, scale, excess});
  POLY_ASSERT(whole);
  return split(c, scale);
}

std::optional<ScaledDivision> Recurrence::try_to_divide(Slims a, int64_t most_limbs) const {
  const Slims c = arena_.copy(a);
  if (!run({c, std::ssize(a) - degree_, 1, 1, Arena::checked, most_limbs})) return std::nullopt;
  return split(c, 1);
}

Slims Recurrence::inverse(int64_t length, Slim scale) const {
  const Slims c = arena_.zeros(length);
  c[0] = 1;
  [[maybe_unused]] const bool whole = run({c, length, scale});
  POLY_ASSERT(whole);
  return c;
}

}  // namespace libpoly::z
