// Random sizes, as often short as long.
#pragma once

#include <libpoly.h>

#include <cmath>
#include <numeric>

#include "perf/workloads.h"

using Engine = std::mt19937_64;

inline int64_t volume(const Dims& dims) {
  return std::accumulate(dims.begin(), dims.end(), int64_t{1}, std::multiplies<>());
}

inline int64_t up_to(Engine& engine, double most) {
  return std::llround(std::pow(most, std::uniform_real_distribution<>()(engine)));
}

inline uint64_t any_prime(Engine& engine) {
  uint64_t p = 0;
  const int bits = static_cast<int>(8 + engine() % 57);
  require_ok(poly_zp_fft_primes(&p, 1, bits, bits > 29 && engine() % 2 == 0 ? 1 << 22 : 1));
  return p;
}

inline Dims any_dims(Engine& engine, double most_volume) {
  Dims dims(2 + engine() % 4);
  for (int64_t& d : dims) d = 1 + up_to(engine, std::pow(most_volume, 1.5 / std::ssize(dims)));
  return static_cast<double>(volume(dims)) <= most_volume ? dims : any_dims(engine, most_volume);
}

// The two are equal in half of the cases.
inline Size any_lengths(Engine& engine, double most, int64_t bits = 0) {
  const int64_t na = up_to(engine, most);
  return {na, engine() % 2 == 0 ? na : up_to(engine, static_cast<double>(na)), bits};
}

template <int Most>
Size modulo_a_word(Engine& engine) {
  Size size = any_lengths(engine, Most);
  size.p = any_prime(engine);
  return size;
}

template <int MostVolume>
Size dims_modulo_a_word(Engine& engine) {
  return {.dims = any_dims(engine, MostVolume), .p = any_prime(engine)};
}

template <int MostLimbs, int MostWords>
Size modulo_limbs(Engine& engine) {
  const int64_t limbs = 1 + up_to(engine, MostLimbs);
  return any_lengths(engine, MostWords / static_cast<double>(limbs), 64 * limbs);
}

// MostBits is of a coefficient, and AllBits of an operand.
template <int MostBits, int AllBits>
Size over_integers(Engine& engine) {
  const int64_t bits = 4 * up_to(engine, MostBits / 4.0);
  Size size = any_lengths(engine, AllBits / static_cast<double>(bits + 64), bits);
  if (engine() % 2 == 0) std::swap(size.na, size.nb);
  return size;
}
