// Asks whether memory is to be had, for the sake of code that cannot survive a refusal.
#pragma once

#include <cstddef>

namespace libpoly {

// From the system, and from the C library's heap. Neither touches what it gets.
bool can_map(size_t bytes) noexcept;
bool can_allocate(size_t bytes) noexcept;

}  // namespace libpoly
