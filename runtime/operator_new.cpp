// The shared library is linked so that its own calls of operator new come here, and a container
// that finds no memory gets the idle blocks too. The host's calls are not affected.
#include <new>

#include "runtime/scratch.h"

namespace libpoly {

void* wrapped_new(size_t bytes) __asm__("__wrap__Znwm");
void* wrapped_array_new(size_t bytes) __asm__("__wrap__Znam");

// Weak, since only that link defines them.
[[gnu::weak]] void* real_new(size_t bytes) __asm__("__real__Znwm");
[[gnu::weak]] void* real_array_new(size_t bytes) __asm__("__real__Znam");

namespace {

void* insist(void* (*allocate)(size_t), size_t bytes) {
  try {
    return allocate(bytes);
  } catch (const std::bad_alloc&) {
    if (!release_idle_blocks()) throw;
    return allocate(bytes);
  }
}

}  // namespace

void* wrapped_new(size_t bytes) { return insist(real_new, bytes); }
void* wrapped_array_new(size_t bytes) { return insist(real_array_new, bytes); }

}  // namespace libpoly
