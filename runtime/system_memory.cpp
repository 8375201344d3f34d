#include "runtime/system_memory.h"

#include <sys/mman.h>

#include <cstdlib>

namespace libpoly {

bool can_map(size_t bytes) noexcept {
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (trial == MAP_FAILED) return false;
  munmap(trial, bytes);
  return true;
}

bool can_allocate(size_t bytes) noexcept {
  constexpr size_t unit = alignof(std::max_align_t);
  void* const volatile trial = std::aligned_alloc(unit, (bytes + unit - 1) / unit * unit);
  const bool granted = trial != nullptr;  // volatile, or the compiler would take this for true
  std::free(trial);
  return granted;
}

}  // namespace libpoly
