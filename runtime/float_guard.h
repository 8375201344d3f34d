// The floating-point environment that kernels in doubles rely on.
#pragma once

#include <cfenv>

namespace libpoly {

// Rounds to nearest without traps while it lives; then the caller's modes return.
class FloatGuard {
 public:
#if defined(__x86_64__)
  // The register is slow to reach, and mostly as wanted. Kernels raise no flag but "inexact".
  FloatGuard() : saved_(__builtin_ia32_stmxcsr()) {
    if (!as_wanted()) __builtin_ia32_ldmxcsr(standard);
  }
  ~FloatGuard() {
    if (!as_wanted()) __builtin_ia32_ldmxcsr(saved_);
  }
#else
  FloatGuard() {
    std::feholdexcept(&saved_);
    std::fesetround(FE_TONEAREST);
  }
  ~FloatGuard() { std::fesetenv(&saved_); }
#endif
  FloatGuard(const FloatGuard&) = delete;
  FloatGuard& operator=(const FloatGuard&) = delete;

 private:
#if defined(__x86_64__)
  static constexpr unsigned flags = 0x3f, standard = 0x1f80;
  [[nodiscard]] bool as_wanted() const { return (saved_ & ~flags) == standard; }
  unsigned saved_;
#else
  std::fenv_t saved_{};
#endif
};

}  // namespace libpoly
