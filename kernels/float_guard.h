// The floating-point environment that kernels in doubles rely on.
#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace libpoly {

// Rounds to nearest without traps while it lives; then the caller's modes and flags return.
class FloatGuard {
 public:
#if defined(__x86_64__)
  // Writing the register is slow, so it is skipped where it would change nothing.
  FloatGuard() : saved_(_mm_getcsr()) {
    if ((saved_ & ~flags) != standard) _mm_setcsr(standard);
  }
  ~FloatGuard() {
    if (_mm_getcsr() != saved_) _mm_setcsr(saved_);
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
  unsigned saved_;
#else
  std::fenv_t saved_{};
#endif
};

}  // namespace libpoly
