// Seeded inputs that favour the edges.
#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

using Words = std::vector<uint64_t>;

class Random {
 public:
  // POLY_TEST_SEED, which `make check-long` sets, changes every seed.
  explicit Random(uint64_t seed);

  // For a fuzzer: its bytes make the first words, two bytes each, and seed the others.
  explicit Random(std::span<const uint8_t> script);

  uint64_t word();
  uint64_t below(uint64_t n) { return word() % n; }
  int64_t between(int64_t least, int64_t most);

  // From 1 to `most`: as often short as long, and often next to a power of two.
  int64_t length(int64_t most);

  // Of any size, and often next to a power of two.
  uint64_t modulus();

  // Often 0, 1, n - 1 or next to n/2.
  uint64_t residue(uint64_t n);

  // Uniform, or edge-biased, or one edge value throughout.
  Words residues(int64_t count, uint64_t n);

  template <class List>
  auto pick(const List& list) {
    return list[below(std::size(list))];
  }

 private:
  std::mt19937_64 engine_;
  std::span<const uint8_t> script_;
};

// Both sides of every limit of a kernel, and the smallest moduli.
const Words& edge_moduli();

// Primes with roots of order 2^12 or more, at both ends of every field's range.
const Words& fft_primes();
