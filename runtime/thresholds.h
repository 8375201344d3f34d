// The threshold table. runtime/thresholds.def has its entries and their defaults.
#pragma once

#include <cstdint>

namespace libpoly {

enum class KernelSet { generic, neon, avx2, avx512, avx512ifma };

const char* name_of(KernelSet set);

enum class Threshold {
#define THRESHOLD(name, ...) name,
#include "runtime/thresholds.def"
#undef THRESHOLD
  count
};

// Constant in the library. Tests move entries, to reach large-size paths with small inputs.
extern int64_t threshold_table[static_cast<int>(Threshold::count)][5];

inline int64_t& threshold(KernelSet set, Threshold which) {
  return threshold_table[static_cast<int>(which)][static_cast<int>(set)];
}

}  // namespace libpoly
