// The threshold table. runtime/thresholds.def has its entries and their defaults.
#pragma once

#include <array>
#include <cstdint>

// enum class Threshold. It has the names alone, so that a new default does not rebuild the library.
#include "generated/threshold_names.h"

namespace libpoly {

enum class KernelSet { generic, neon, avx2, avx512, avx512ifma };

const char* name_of(KernelSet set);

// The best set that the CPU has and POLY_KERNELS allows. The kernels define the choice, since only
// they know instruction sets.
KernelSet choose_kernel_set();

inline KernelSet kernel_set() {
  static const KernelSet chosen = choose_kernel_set();
  return chosen;
}

using ThresholdTable = std::array<std::array<int64_t, 5>, static_cast<int>(Threshold::count)>;

extern ThresholdTable threshold_table;
extern int64_t threshold_changes;

inline int64_t threshold(KernelSet set, Threshold which) {
  return threshold_table[static_cast<int>(which)][static_cast<int>(set)];
}

inline int64_t tuned(Threshold which) { return threshold(kernel_set(), which); }

// The library never does this. The tuner does, and tests, to reach large-size paths with small
// inputs. Choices that are remembered lapse with the count of changes.
inline void set_threshold(KernelSet set, Threshold which, int64_t value) {
  threshold_table[static_cast<int>(which)][static_cast<int>(set)] = value;
  ++threshold_changes;
}

}  // namespace libpoly
