#include "level2/z/divide/one_prime.h"

#include "level2/generic/divide/division.h"
#include "level2/generic/divide/series.h"
#include "level2/z/gcd/narrow.h"
#include "level2/zp/ring.h"

namespace libpoly::z {
namespace {

// The greatest size of a coefficient, and the sum of all; infinite if one is long.
struct Norms {
  explicit Norms(Slims a) {
    for (const Slim x : a) {
      const double size = x.is_small() ? std::abs(static_cast<double>(x.word())) : INFINITY;
      most = std::max(most, size);
      sum += size;
    }
  }

  double most = 0, sum = 0;
};

// One that leaves the results some room, or 0. The short one is twice as fast.
int64_t prime_for(double size) {
  return size < 0x1p14 ? short_prime : size < 0x1p40 ? long_prime : 0;
}

ring::Poly image(ring::Room& room, Slims a, int64_t p) {
  const ring::Poly words = room.next(std::ssize(a));
  for (int64_t i = 0; i < words.length; ++i)
    words.data[i] = a[i].word() + (a[i].word() < 0 ? p : 0);
  return words;
}

Slims centred(Arena& arena, ring::Poly a, int64_t p) {
  return arena.array(a.length, [&](int64_t i) {
    const auto x = static_cast<int64_t>(a.data[i]);
    return Slim::small(x - (2 * x > p ? p : 0));
  });
}

// The doubles are integers, and exact as long as they are under the prime.
bool is_under(double size, int64_t p) { return size < static_cast<double>(p); }

}  // namespace

std::optional<ScaledDivision> divide_by_one_prime(Arena& arena, Slims a, Slims b) {
  const double a_most = Norms(a).most, b_sum = Norms(b).sum;
  const int64_t p = prime_for(std::max(a_most, b_sum)), degree = std::ssize(b) - 1;
  if (p == 0) return std::nullopt;
  const Modulus prime(p);
  const zp::Ring ring(prime, zp::Ring::prime);
  ring::Room room(ring, 2 * std::ssize(a) + 1);
  const ring::Poly x = image(room, a, p), y = image(room, b, p), q = room.next(x.length - degree);
  ring::divide(ring, q, x, y);
  const ScaledDivision found{centred(arena, q, p), trimmed(centred(arena, x.first(degree), p))};
  if (!is_under(a_most + Norms(found.quotient).most * b_sum + Norms(found.remainder).most, p))
    return std::nullopt;
  return found;
}

std::optional<Slims> invert_by_one_prime(Arena& arena, Slims f, int64_t length) {
  const double sum = Norms(f).sum;
  const int64_t p = prime_for(sum);
  if (p == 0 || !f[0].is_unit()) return std::nullopt;
  const Modulus prime(p);
  const zp::Ring ring(prime, zp::Ring::prime);
  ring::Room room(ring, std::ssize(f) + length);
  const ring::Poly x = image(room, f, p), g = room.next(length);
  ring::series_inverse(ring, g, x);
  const Slims found = centred(arena, g, p);
  if (!is_under(Norms(found).most * sum + 1, p)) return std::nullopt;
  return found;
}

}  // namespace libpoly::z
