// The factor of the modulus that this thread's last POLY_ENOTUNIT came upon.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "libpoly/base.h"
#include "runtime/per_thread.h"

namespace libpoly::ring {

struct FactorFound {
  // Without leading zeros, or empty.
  static std::vector<uint64_t>& limbs() { return PerThread<FactorFound>::get().limbs_; }

 private:
  std::vector<uint64_t> limbs_;
};

// Gives that status, once the factor that goes with it, or none, has replaced the last one.
inline int not_a_unit(std::span<const uint64_t> factor = {}) {
  FactorFound::limbs().assign(factor.begin(), factor.end());
  return POLY_ENOTUNIT;
}

}  // namespace libpoly::ring
