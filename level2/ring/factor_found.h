// The factor of the modulus that this thread's last POLY_ENOTUNIT came upon.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/per_thread.h"

namespace libpoly::ring {

struct FactorFound {
  // Without leading zeros, or empty.
  static std::vector<uint64_t>& limbs() { return PerThread<FactorFound>::get().limbs_; }

 private:
  std::vector<uint64_t> limbs_;
};

}  // namespace libpoly::ring
