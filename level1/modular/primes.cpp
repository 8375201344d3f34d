#include "level1/modular/primes.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "kernels/modulus.h"
#include "runtime/interrupt.h"
#include "runtime/per_thread.h"

namespace libpoly {
namespace {

// No composite under 2^64 is a strong probable prime to all of these.
constexpr std::array<uint64_t, 12> small_primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

bool strong_probable_prime(const Montgomery& ring, uint64_t base) {
  const int twos = two_adic_order(ring.n);
  uint64_t x = ring.pow(ring.form(base), (ring.n - 1) >> twos);
  if (x == ring.one) return true;
  for (int i = 0; i < twos; ++i, x = ring.mul(x, x))
    if (x == ring.n - ring.one) return true;
  return false;
}

bool miller_rabin(uint64_t n) {
  for (const uint64_t p : small_primes)
    if (n % p == 0) return n == p;
  if (n == 1) return false;
  const Montgomery ring(n);
  return std::ranges::all_of(small_primes,
                             [&](uint64_t base) { return strong_probable_prime(ring, base); });
}

// Pollard's rho method, for a composite n.
uint64_t proper_factor(uint64_t n) {
  for (const uint64_t p : small_primes)
    if (n % p == 0) return p;
  const Montgomery ring(n);
  for (uint64_t shift = 1;; ++shift) {
    const auto next = [&](uint64_t x) { return add_mod(ring.mul(x, x), shift, n); };
    uint64_t slow = 0, fast = 0, factor = 1;
    while (factor == 1) {
      slow = next(slow);
      fast = next(next(fast));
      factor = std::gcd(sub_mod(slow, fast, n), n);
    }
    if (factor != n) return factor;
  }
}

std::vector<uint64_t> prime_factors(uint64_t n) {
  std::vector<uint64_t> primes;
  while (n > 1) {
    uint64_t p = n;
    while (!miller_rabin(p)) p = proper_factor(p);
    primes.push_back(p);
    while (n % p == 0) n /= p;
  }
  return primes;
}

}  // namespace

bool is_prime(uint64_t n) {
  struct Answer {
    uint64_t n;
    bool prime;
  };
  constexpr int bits = 5;
  auto& known = PerThread<std::array<Answer, 1 << bits>>::get();
  Answer& answer = known[n * 0x9e3779b97f4a7c15 >> (64 - bits)];
  if (answer.n != n) answer = {n, miller_rabin(n)};
  return answer.prime;
}

uint64_t root_of_unity(uint64_t order, uint64_t p) {
  if (order == 1) return 1;
  const Montgomery field(p);
  const std::vector<uint64_t> primes = prime_factors(order);
  for (uint64_t g = 2;; ++g) {
    const uint64_t root = field.pow(field.form(g), (p - 1) / order);
    const auto falls_short = [&](uint64_t q) { return field.pow(root, order / q) == field.one; };
    if (std::ranges::none_of(primes, falls_short)) return field.value(root);
  }
}

std::vector<uint64_t> fft_primes(int64_t count, int bits, uint64_t order) {
  const uint64_t largest = ~uint64_t{0} >> (64 - bits);
  std::vector<uint64_t> primes;
  Pace pace;
  for (uint64_t c = (largest - 1) / order;
       c * order + 1 > largest / 2 && std::ssize(primes) < count; --c) {
    pace.spend(64);
    if (miller_rabin(c * order + 1)) primes.push_back(c * order + 1);
  }
  return primes;
}

}  // namespace libpoly
