// The floating-point environment that the library relies on.
#pragma once

#include <cfenv>
#include <cstdint>

namespace libpoly {

// Rounds to nearest, with subnormal numbers and without traps, while it lives; then the caller's
// modes return.
class FloatGuard {
 public:
  FloatGuard(const FloatGuard&) = delete;
  FloatGuard& operator=(const FloatGuard&) = delete;

#if defined(__x86_64__)
  // There are two units. The x87 computes long doubles, and raises the traps of __float128. Their
  // registers are slow to write, and mostly as wanted.
  FloatGuard() : sse_(__builtin_ia32_stmxcsr()) {
    asm volatile("fnstcw %0" : "=m"(x87_));
    if (!as_wanted()) [[unlikely]]
      set_modes(standard_sse, standard_x87);
  }
  ~FloatGuard() {
    if (!as_wanted()) [[unlikely]]
      set_modes(sse_, x87_);
  }

  // Sets the library's modes for good.
  static void impose() { set_modes(standard_sse, standard_x87); }

 private:
  static constexpr unsigned exceptions = 0x3f, standard_sse = 0x1f80;
  static constexpr uint16_t standard_x87 = 0x37f;

  [[nodiscard]] bool as_wanted() const {
    return (sse_ & ~exceptions) == standard_sse && x87_ == standard_x87;
  }

  // On the x87, a flag that is raised traps as soon as it is unmasked.
  [[gnu::noinline]] static void set_modes(unsigned sse, uint16_t x87) {
    __builtin_ia32_ldmxcsr(sse);
    uint16_t raised = 0, modes = 0;
    asm volatile("fnstsw %0\n\tfnstcw %1" : "=m"(raised), "=m"(modes));
    if ((raised & ~(x87 & modes) & exceptions) != 0) asm volatile("fnclex");
    if (modes != x87) asm volatile("fldcw %0" : : "m"(x87) : "memory");
  }

  unsigned sse_;
  uint16_t x87_;
#else
  FloatGuard() {
    std::fegetenv(&saved_);
    impose();
  }
  ~FloatGuard() { std::fesetenv(&saved_); }

  // Sets the library's modes for good.
  static void impose() { std::fesetenv(FE_DFL_ENV); }

 private:
  std::fenv_t saved_{};
#endif
};

}  // namespace libpoly
