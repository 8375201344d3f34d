#include "level3/tower/roots.h"

#include "level2/generic/divide/divisor.h"
#include "level2/generic/evaluate/points.h"
#include "level2/generic/gcd/gcd.h"
#include "runtime/assert.h"

namespace libpoly::ts {
namespace {

// (x + shift)^exponent - minus, modulo f, in `room`.
Poly power_less(const zp::Ring& field, Poly room, Poly f, uint64_t shift, uint64_t exponent,
                Poly minus) {
  uint64_t base[] = {shift, 1};
  room.from(ring::Divisor(field, f).power(room, {base, 2, 1}, {&exponent, 1}).length).clear();
  field.sub(room.data, room.data, minus.data, minus.length);
  return room.trimmed();
}

// Cantor and Zassenhaus: about half the roots are squares after a shift, and some shift parts any
// two.
void find_roots(const zp::Ring& field, std::vector<uint64_t>& roots, Poly f, uint64_t shift) {
  const uint64_t p = field.modulus().n;
  if (f.degree() == 1) return roots.push_back(sub_mod<uint64_t>(0, *f[0], p));
  ring::Room room(field, 4 * f.length);
  const Poly power = room.next(f.degree()), gcd = room.next(f.length);
  uint64_t one = 1;
  for (;; shift = (shift + 1) % p) {
    Poly factor = gcd;
    ring::gcd(field, factor, f, power_less(field, power, f, shift, p / 2, {&one, 1, 1}));
    if (factor.length == 1 || factor.length == f.length) continue;
    const Poly cofactor = room.next(f.length - factor.degree());
    ring::divide(field, cofactor, room.next(f.length).take(f), factor);
    for (const Poly part : {factor, cofactor}) find_roots(field, roots, part, (shift + 1) % p);
    return;
  }
}

// The product of x - j, for j under the degree.
std::vector<uint64_t> falling_factorial(const zp::Ring& field, int64_t degree) {
  std::vector<uint64_t> u(degree + 2);
  u[1] = 1;
  for (int64_t j = 0; j < degree; ++j)
    for (int64_t k = j + 2; k > 0; --k)
      u[k] = sub_mod(u[k - 1], field.modulus().mul(u[k], j), field.modulus().n);
  return {u.begin() + 1, u.end()};
}

}  // namespace

std::vector<uint64_t> all_roots(const zp::Ring& field, Poly f) {
  std::vector<uint64_t> roots;
  uint64_t x[] = {0, 1};
  if (power_less(field, ring::Buffer(field, f.degree()), f, 0, field.modulus().n, {x, 2, 1})
          .empty())
    find_roots(field, roots, f, 0);
  return roots;
}

// Newton's iteration, from the roots of u.
std::vector<uint64_t> deformed_roots(const Tower& series, Poly f) {
  const zp::Ring& field = series.field();
  const int64_t degree = f.degree();
  POLY_ASSERT(static_cast<uint64_t>(degree) <= field.modulus().n && series.width > 1);
  const std::vector<uint64_t> u = falling_factorial(field, degree);
  ring::Room room(series, 4 * f.length);
  const Poly v = room.next(f.length), slope = room.next(degree), values = room.next(degree),
             slopes = room.next(degree);
  v.clear();
  for (int64_t k = 0; k <= degree; ++k) {
    v[k][0] = u[k];
    field.sub(v[k] + 1, f[k], &u[k], 1);
    const uint64_t times = k % field.modulus().n;
    if (k > 0) field.scale(slope[k - 1], v[k], series.width, &times);
  }
  std::vector<uint64_t> words(degree * series.width);
  const Poly roots{words.data(), degree, series.width};
  for (int64_t j = 0; j < degree; ++j) *roots[j] = j;
  for (int64_t precision = 1; precision < series.width; precision *= 2) {
    ring::evaluate(series, values, v, roots);
    ring::evaluate(series, slopes, slope.trimmed(), roots);
    for (int64_t j = 0; j < degree; ++j) series.invert(slopes[j], slopes[j]);
    series.mul(values.data, values.data, slopes.data, degree);
    series.sub(roots.data, roots.data, values.data, degree);
  }
  return words;
}

}  // namespace libpoly::ts
