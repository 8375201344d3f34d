// Chooses the kernel set.
#include <algorithm>
#include <cstdlib>
#include <span>
#include <string_view>

#include "kernels/sets.h"

namespace libpoly {
namespace {

// Best first. The compiler's test asks CPUID for the feature, and the system for its registers.
std::span<const Kernels* const> supported() {
#if defined(__x86_64__)
  static const Kernels* const sets[] = {
#ifndef POLY_WITHOUT_AVX512
      &avx512ifma::table, &avx512::table,
#endif
      &avx2::table, &generic::table};
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"),
             avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  const size_t count = !avx2 ? 1 : !avx512 ? 2 : !__builtin_cpu_supports("avx512ifma") ? 3 : 4;
  return std::span(sets).last(std::min(count, std::size(sets)));
#elif defined(__aarch64__)
  static const Kernels* const sets[] = {&neon::table, &generic::table};
  return sets;
#else
  static const Kernels* const sets[] = {&generic::table};
  return sets;
#endif
}

}  // namespace

// A cap that is above the CPU, for another architecture or no set's name changes nothing.
KernelSet choose_kernel_set() {
  const char* cap = std::getenv("POLY_KERNELS");
  for (const Kernels* candidate : supported())
    if (cap != nullptr && std::string_view(cap) == name_of(candidate->set)) return candidate->set;
  return supported().front()->set;
}

const Kernels& kernels_of(KernelSet set) {
  return **std::ranges::find(supported(), set, &Kernels::set);
}

}  // namespace libpoly
