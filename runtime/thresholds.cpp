#include "runtime/thresholds.h"

#include "generated/thresholds.h"

namespace libpoly {

const char* name_of(KernelSet set) {
  constexpr const char* names[] = {"generic", "neon", "avx2", "avx512", "avx512ifma"};
  return names[static_cast<int>(set)];
}

namespace {

constexpr ThresholdTable tuned_table() {
  ThresholdTable table = {{
#define THRESHOLD(name, least, most, trial, ...) {__VA_ARGS__},
#include "runtime/thresholds.def"
#undef THRESHOLD
  }};
  apply_tuning(table);
  return table;
}

}  // namespace

constinit ThresholdTable threshold_table = tuned_table();
constinit int64_t threshold_changes = 0;

}  // namespace libpoly
