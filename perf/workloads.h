// Every benchmarked operation at any size, without a peer.
#pragma once

#include <random>

#include "perf/harness.h"

using Dims = std::vector<int64_t>;

// An operation reads the fields that it needs; the others are 0.
struct Size {
  // With longer operands: by the lengths if it has them, and else by the last of the dims.
  [[nodiscard]] Size times(double factor) const;
  [[nodiscard]] int64_t length() const { return na > 0 ? na : dims.back(); }
  [[nodiscard]] std::string text() const;

  int64_t na = 0, nb = 0, bits = 0;
  Dims dims{};
  uint64_t p = 0;
  int64_t other = 0;  // a common factor's length, a shift's bits, or a family
};

// It owns its operands, and returns a status.
using Call = std::function<int(int algorithm)>;

struct Workload {
  std::string name;
  Call (*make)(const Size&);
  std::vector<int> algorithms;
  Size usual;  // in its own benchmark
  Size (*any_size)(std::mt19937_64&);
};

// Those of --only, or all.
std::vector<Workload> chosen_workloads(const Options& options);
