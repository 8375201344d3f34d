// The operations of bench_gcd.cpp, for libpoly and each peer. All take the same operands, and give
// their results as words.
#pragma once

#include <array>
#include <functional>
#include <memory>

#include "perf/long_modulus.h"

enum Operation {
  divrem,
  series_inverse,
  coprime_gcd,
  common_gcd,
  extended_gcd,
  power,
  operation_count
};

constexpr const char* operation_names[] = {"divrem",     "inverse", "gcd",
                                           "common_gcd", "xgcd",    "power"};
constexpr uint64_t exponent = 0x9e3779;

// A side makes its own form of the operands first, and precomputes what it can for a power.
struct Contestant {
  Job run;
  std::function<std::array<Words, 3>()> results;
};

// For a power, b is the modulus.
struct Problem {
  Operation operation;
  const LongPrime& prime;
  Words a, b;
};

Contestant libpoly_side(const Problem& problem);
Contestant flint_side(const Problem& problem);

// With no job where NTL is missing.
Contestant ntl_side(const Problem& problem);
