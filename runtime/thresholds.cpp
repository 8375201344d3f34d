#include "runtime/thresholds.h"

namespace libpoly {

const char* name_of(KernelSet set) {
  constexpr const char* names[] = {"generic", "neon", "avx2", "avx512", "avx512ifma"};
  return names[static_cast<int>(set)];
}

int64_t threshold_table[static_cast<int>(Threshold::count)][5] = {
#define THRESHOLD(name, least, most, trial, ...) {__VA_ARGS__},
#include "runtime/thresholds.def"
#undef THRESHOLD
};

}  // namespace libpoly
