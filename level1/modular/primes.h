// Word primes and their roots of unity.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace libpoly {

// Exact for every word. Recent answers are remembered.
bool is_prime(uint64_t n);

// The largest k for which 2^k divides n - 1.
inline int two_adic_order(uint64_t n) { return std::countr_zero(n - 1); }

// The root that poly_zp_root_of_unity describes, for an order that divides p - 1.
uint64_t root_of_unity(uint64_t order, uint64_t p);

// The largest primes of exactly `bits` bits that are 1 modulo `order`: `count`, or all there are.
std::vector<uint64_t> fft_primes(int64_t count, int bits, uint64_t order);

}  // namespace libpoly
