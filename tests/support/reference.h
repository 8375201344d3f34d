// Answers that share no code with the library.
#pragma once

#include "tests/support/random.h"

namespace reference {

__extension__ using Wide = unsigned __int128;

inline uint64_t add(uint64_t x, uint64_t y, uint64_t n) { return (Wide{x} + y) % n; }
inline uint64_t sub(uint64_t x, uint64_t y, uint64_t n) { return (Wide{x} + n - y) % n; }
inline uint64_t mul(uint64_t x, uint64_t y, uint64_t n) { return Wide{x} * y % n; }
uint64_t pow(uint64_t x, uint64_t exponent, uint64_t n);
bool is_prime(uint64_t n);

uint64_t evaluate(const Words& a, uint64_t x, uint64_t n);

// One product of GMP integers, with three words for each coefficient.
Words product(const Words& a, const Words& b, uint64_t n);

// Coefficients from `first` on, padded with zeros.
Words window(const Words& a, int64_t first, int64_t count);

// The values at root^k, for a length that is a power of two and the root's order.
Words dft(const Words& a, uint64_t root, uint64_t p);
Words bit_reversed(const Words& a);

}  // namespace reference
