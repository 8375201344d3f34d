#include "tests/support/reference.h"

#include <gmp.h>

namespace reference {
namespace {

constexpr int64_t slot = 3;

Words packed(const Words& a) {
  Words limbs(slot * a.size());
  for (size_t i = 0; i < a.size(); ++i) limbs[slot * i] = a[i];
  return limbs;
}

}  // namespace

uint64_t pow(uint64_t x, uint64_t exponent, uint64_t n) {
  if (exponent == 0) return 1;
  return mul(pow(mul(x, x, n), exponent / 2, n), exponent % 2 == 1 ? x : 1, n);
}

bool is_prime(uint64_t n) {
  mpz_t view;
  return mpz_probab_prime_p(mpz_roinit_n(view, &n, 1), 30) != 0;
}

uint64_t evaluate(const Words& a, uint64_t x, uint64_t n) {
  uint64_t value = 0;
  for (size_t i = a.size(); i-- > 0;) value = (Wide{value} * x + a[i]) % n;
  return value;
}

Words product(const Words& a, const Words& b, uint64_t n) {
  if (a.size() < b.size()) return product(b, a, n);
  if (b.empty()) return {};
  const Words x = packed(a), y = packed(b);
  Words z(x.size() + y.size()), c(a.size() + b.size() - 1);
  mpn_mul(z.data(), x.data(), std::ssize(x), y.data(), std::ssize(y));
  for (size_t i = 0; i < c.size(); ++i) c[i] = mpn_mod_1(&z[slot * i], slot, n);
  return c;
}

Words window(const Words& a, int64_t first, int64_t count) {
  Words part(count);
  for (int64_t i = 0; i < count && first + i < std::ssize(a); ++i) part[i] = a[first + i];
  return part;
}

Words dft(const Words& a, uint64_t root, uint64_t p) {
  const size_t half = a.size() / 2;
  if (half == 0) return a;
  Words parts[2], values(a.size());
  for (size_t i = 0; i < a.size(); ++i) parts[i % 2].push_back(a[i]);
  for (Words& part : parts) part = dft(part, mul(root, root, p), p);
  uint64_t point = 1;
  for (size_t k = 0; k < half; ++k, point = mul(point, root, p)) {
    const uint64_t odd = mul(point, parts[1][k], p);
    values[k] = add(parts[0][k], odd, p);
    values[k + half] = sub(parts[0][k], odd, p);
  }
  return values;
}

Words bit_reversed(const Words& a) {
  Words result(a.size());
  for (size_t i = 0; i < a.size(); ++i) {
    size_t j = 0;
    for (size_t bit = 1; bit < a.size(); bit *= 2) j = 2 * j + i / bit % 2;
    result[j] = a[i];
  }
  return result;
}

}  // namespace reference
