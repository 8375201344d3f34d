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

  static void replace(std::span<const uint64_t> factor) {
    FactorFound& own = PerThread<FactorFound>::get();
    own.before_.assign(factor.begin(), factor.end());
    own.limbs_.swap(own.before_);
  }

  // For code that catches the failure and goes on: takes its factor, and puts back the one before.
  static std::vector<uint64_t> withdraw() {
    FactorFound& own = PerThread<FactorFound>::get();
    own.limbs_.swap(own.before_);
    return std::move(own.before_);
  }

 private:
  std::vector<uint64_t> limbs_, before_;
};

// Gives that status, once the factor that goes with it, or none, has replaced the last one.
inline int not_a_unit(std::span<const uint64_t> factor = {}) {
  FactorFound::replace(factor);
  return POLY_ENOTUNIT;
}

}  // namespace libpoly::ring
