// Products of many factors are taken by halves. The size of a product grows with the square of the
// number of its factors, so the last few products take most of the time, and threads share those.
#include "level2/z/product.h"

#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

Slims from_few_roots(Arena& arena, Slims tops, Slims bottoms) {
  const Slims c = arena.zeros(std::ssize(tops) + 1);
  c[0] = 1;
  for (size_t i = 0; i < tops.size(); ++i) {
    const Slim constant = -tops[i], lead = bottoms.empty() ? 1 : bottoms[i];
    c[i + 1] = arena.product(c[i], lead);
    for (size_t k = i; k > 0; --k) c[k] = arena.sum({c[k], constant}, {c[k - 1], lead});
    c[0] = arena.product(c[0], constant);
  }
  return c;
}

// Takes the terms from x^length on into those below, and drops them.
void fold(Integers& a, int64_t length, ring::Wrap wrap) {
  for (int64_t i = std::ssize(a) - 1; i >= length; --i) {
    if (i % 1024 == 0) check_interrupt();
    (wrap == ring::Wrap::cyclic ? mpz_add : mpz_sub)(&a[i - length], &a[i - length], &a[i]);
    a.pop_back();
  }
}

// Itself, or else folded into `spare`.
View folded(Integers& spare, View a, int64_t length, ring::Wrap wrap) {
  if (std::ssize(a) <= length) return a;
  spare = Integers(a);
  fold(spare, length, wrap);
  return spare;
}

}  // namespace

Slims product(Arena& arena, Slims a, Slims b) {
  if (a.size() < b.size()) std::swap(a, b);
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  if (nb == 0) return {};
  if (nb > 3 && nb * (most_limbs(a) + most_limbs(b)) > 24)
    return arena.adopt(product_of(arena.view(a), arena.view(b)));
  arena.pace.spend(na * nb);
  return arena.array(na + nb - 1, [&](int64_t k) {
    const int64_t first = std::max<int64_t>(0, k - na + 1), count = std::min(k + 1, nb) - first;
    return arena.sum({b[first], a[k - first]}, count - 1, [&](int64_t i) {
      return Arena::Term{b[first + 1 + i], a[k - first - 1 - i]};
    });
  });
}

// The cut is where the lengths are best balanced.
Slims product(Arena& arena, Slims factors, std::span<const int64_t> lengths) {
  if (lengths.size() <= 1) return lengths.empty() ? from_roots(arena, {}) : factors;
  size_t cut = 1;
  int64_t before = lengths[0];
  while (cut + 1 < lengths.size() && 2 * before + lengths[cut] <= std::ssize(factors))
    before += lengths[cut++];
  const Slims low = product(arena, factors.first(before), lengths.first(cut));
  return product(arena, low, product(arena, factors.subspan(before), lengths.subspan(cut)));
}

Slims from_roots(Arena& arena, Slims tops, Slims bottoms) {
  if (tops.size() <= 1 || std::ssize(tops) * most_limbs(tops) <= 16)
    return from_few_roots(arena, tops, bottoms);
  const size_t half = tops.size() / 2, cut = bottoms.empty() ? 0 : half;
  const Slims low = from_roots(arena, tops.first(half), bottoms.first(cut));
  return product(arena, low, from_roots(arena, tops.subspan(half), bottoms.subspan(cut)));
}

Slim product_of_all(Arena& arena, Slims numbers) {
  if (numbers.size() <= 1) return numbers.empty() ? 1 : numbers[0];
  const Slim low = product_of_all(arena, numbers.first(numbers.size() / 2));
  return arena.product(low, product_of_all(arena, numbers.subspan(numbers.size() / 2)));
}

void multiply_wrapped(mpz_ptr c, int64_t length, View a, View b, ring::Wrap wrap) {
  Integers spare_a, spare_b;
  a = folded(spare_a, a, length, wrap);
  b = folded(spare_b, b, length, wrap);
  Integers whole = a.empty() || b.empty() ? Integers() : product_of(a, b);
  fold(whole, length, wrap);
  whole.move_to(c, length);
}

}  // namespace libpoly::z
