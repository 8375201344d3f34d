#include "level2/z/divide/recurrence.h"

#include "runtime/assert.h"

namespace libpoly::z {

// Turns c, which is the dividend, into the quotient and what follows it.
struct Recurrence::Task {
  Slims c;
  int64_t length;  // of the quotient
  Slim scale = 1;
  Arena::Exactness exactness = Arena::known;
  int64_t most_limbs = INT64_MAX;
};

Recurrence::Recurrence(Arena& arena, Slims b, Start start)
    : arena_(arena),
      degree_(std::ssize(b) - 1),
      step_(start == from_top ? -1 : 1),
      pivot_(start == from_top ? b.back() : b.front()) {
  const Slim* const from = start == from_top ? &b.back() : &b.front();
  const Slims room = arena.room(2 * degree_);
  size_t used = 0;
  for (int64_t distance = 1; distance <= degree_; ++distance) {
    if (is_zero(from[step_ * distance])) continue;
    room[used++] = Slim::small(distance);
    room[used++] = -from[step_ * distance];
  }
  terms_ = room.first(used);
}

bool Recurrence::suits(int64_t length) const {
  const int64_t terms = std::min(std::ssize(terms_) / 2, length);
  if (terms <= 3) return true;
  const int64_t limbs = most_limbs(terms_);
  return limbs <= 40 && (terms <= 8 || length <= 20 || terms * limbs <= 48);
}

// At place k, the terms in [begin, end) are those that meet a coefficient of the quotient.
bool Recurrence::run(const Task& task) const {
  const auto [c, length, scale, exactness, most_limbs] = task;
  const int64_t step = step_;
  const Slim pivot = pivot_, *begin = terms_.data(),
             *end = begin, *const last = begin + terms_.size();
  Arena& arena = arena_;
  Slim* at = step < 0 ? &c.back() : &c.front();
  for (int64_t k = 0;; at += step) {
    if (end != last && end->word() == k) end += 2;
    if (begin != end && begin->word() == k - length) begin += 2;
    const int64_t count = (end - begin) >> 1;
    Slim value = arena.sum({*at, scale}, count, [=](int64_t i) {
      return Arena::Term{at[-step * begin[2 * i].word()], begin[2 * i + 1]};
    });
    if (k < length) {
      value = arena.quotient_of_sum(value, pivot, exactness);
      if (!value.is_small() && (value.is_none() || value.limbs() > most_limbs)) return false;
    }
    *at = value;
    if (++k == std::ssize(c)) return true;
    if (k % 256 == 0) arena.pace.spend(256 * (count + 1));
  }
}

ScaledDivision Recurrence::split(Slims c, Slim scale) const {
  return {c.subspan(degree_), trimmed(c.first(degree_)), scale};
}

ScaledDivision Recurrence::divide(Slims a, Slim scale) const {
  const Slims c = arena_.copy(a);
  [[maybe_unused]] const bool whole = run({c, std::ssize(a) - degree_, scale});
  POLY_ASSERT(whole);
  return split(c, scale);
}

std::optional<ScaledDivision> Recurrence::try_to_divide(Slims a, int64_t most_limbs) const {
  const Slims c = arena_.copy(a);
  if (!run({c, std::ssize(a) - degree_, 1, Arena::checked, most_limbs})) return std::nullopt;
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
