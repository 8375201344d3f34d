// level2/generic/gcd/sequences.cpp explains the methods.
#include "level2/q/sequences.h"

#include "level2/generic/gcd/sequences.h"
#include "level2/multimodular/driver.h"
#include "level2/z/mul/mul.h"
#include "level2/z/product.h"

namespace libpoly::q {
namespace {

// The least i in [first, end) at which the recurrence t fails, with zeros after the terms; or -1.
int64_t first_failure(View t, View terms, int64_t first, int64_t end) {
  if (end <= first) return -1;
  const std::vector<Mpz> reversed(t.rbegin(), t.rend());
  Integers sums(end - first);
  z::multiply(sums.data(), first + std::ssize(t) - 1, end - first, terms, reversed);
  const auto found = std::ranges::find_if_not(sums, [](const Mpz& x) { return z::is_zero(x); });
  return found == sums.end() ? -1 : first + (found - sums.begin());
}

// The degrees of the convergents are the orders of the Hankel determinants that are not 0, so an
// image has at most the true degree. Whatever satisfies the first k equations is a multiple of the
// true denominator, and at an image's degree it can only be that.
Fraction convergent(View terms, int64_t k) {
  const auto image = [&](const zp::Ring& ring, multimodular::Inputs inputs, ring::Poly room) {
    const ring::Poly t = ring::convergent(ring, room, inputs[0], k);
    return multimodular::Image{t.length, -t.length};
  };
  const double cost = 4 * static_cast<double>(k) * static_cast<double>(tuned(Threshold::call_cost));
  return multimodular::certified_fractions(
             {{terms}, k + 1, cost, image},
             [&](const Fraction& t) { return first_failure(t.numerator, terms, 0, k) < 0; })
      .value();
}

Slims every_other(Arena& arena, Slims a, int64_t first) {
  return arena.array((std::ssize(a) + 1 - first) / 2, [&](int64_t i) { return a[2 * i + first]; });
}

// Up to `most` terms of a - x^shift b.
Slims difference(Arena& arena, Slims a, Slims b, int64_t shift, int64_t most) {
  const auto term = [](Slims f, int64_t i) { return i >= 0 && i < std::ssize(f) ? f[i] : 0; };
  return trimmed(
      arena.array(std::min(most, std::max(std::ssize(a), std::ssize(b) + shift)), [&](int64_t i) {
        return arena.sum({term(a, i), 1}, {term(b, i - shift), -1});
      }));
}

// Each step squares the Mahler measure of b, which is at least its height over 2^degree. So an
// index that is out of reach is refused as soon as the growth shows.
void require_room_for_steps(Slims b, int64_t index) {
  int64_t bits = 0;
  for (const Slim x : b) bits = std::max(bits, bits_of(x));
  const double in_the_end = static_cast<double>(bits - std::ssize(b)) * static_cast<double>(index) /
                            static_cast<double>(b.size());
  require_gmp_room(4 * in_the_end, in_the_end);
}

}  // namespace

Fraction minimal_polynomial(View terms) {
  const int64_t length = std::ssize(terms);
  if (z::without_leading_zeros(terms).empty()) return {Integers{Integer(1)}};
  Fraction found = ring::least_recurrence(
      length, [&](int64_t k) { return convergent(terms, k); },
      [&](const Fraction& t) {
        return first_failure(t.numerator, terms, (length + 1) / 2,
                             length - std::ssize(t.numerator) + 1);
      });
  found.to_lowest_terms();
  return found;
}

std::pair<Slim, Slim> far_coefficient(Arena& arena, Slims a, Slims b, const ring::Exponent& index) {
  const int64_t most = ring::terms_up_to(index, 0, std::max(std::ssize(a), std::ssize(b)));
  a = trimmed(a.first(std::min(most, std::ssize(a))));
  b = trimmed(b.first(std::min(most, std::ssize(b))));
  for (int64_t i = 0; i < index.bits() && !a.empty(); ++i) {
    const int64_t terms = ring::terms_up_to(index, i + 1, int64_t{1} << 60);
    require_room_for_steps(b, terms);
    const int parity = index.bit(i);
    const auto half = [&](Slims f, int first) {
      const Slims all = every_other(arena, f, first);
      return all.first(std::min(terms, std::ssize(all)));
    };
    const Slims even = half(b, 0), odd = half(b, 1);
    a = difference(arena, z::product(arena, half(a, parity), even),
                   z::product(arena, half(a, 1 - parity), odd), 1 - parity, terms);
    b = difference(arena, z::product(arena, even, even), z::product(arena, odd, odd), 1, terms);
  }
  return {a.empty() ? 0 : a[0], b[0]};
}

}  // namespace libpoly::q
