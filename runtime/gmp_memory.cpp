#include "runtime/gmp_memory.h"

#include <gmp.h>

#include <climits>

#include "runtime/error.h"
#include "runtime/interrupt.h"
#include "runtime/scratch.h"
#include "runtime/system_memory.h"

// GMP exports this, though its header does not name it.
extern "C" [[gnu::weak]] void* gmps_own_allocate(size_t) __asm__("__gmp_default_allocate");

namespace libpoly {

bool gmp_allocates_anywhere() {
  void* (*allocate)(size_t) = nullptr;
  mp_get_memory_functions(&allocate, nullptr, nullptr);
  return allocate == gmps_own_allocate;
}

// A trial is not worth its system calls for a small request.
void require_gmp_room(double total, double longest) {
  constexpr double least_bytes = 1 << 20, most_bytes = 0x1p62, most_bits = 64.0 * (INT_MAX - 64);
  if (longest > most_bits)
    fail(POLY_ELIMIT, "an integer of %.3g bits would pass GMP's limit of 2^37", longest);
  const double bytes = total / 8;
  if (bytes >= 1024) check_interrupt();
  if (bytes < least_bytes) return;
  const auto size = static_cast<size_t>(bytes < most_bytes ? bytes : most_bytes);
  const auto has_room = [&] {
    return can_map(size) || (gmp_allocates_anywhere() && can_allocate(size));
  };
  if (!has_room() && !(release_idle_blocks() && has_room()))
    fail(POLY_ENOMEM, "out of memory for %.3g bytes of integers", bytes);
}

}  // namespace libpoly
