// Living with GMP's allocator, which aborts when it fails and may be the host's own.
#pragma once

namespace libpoly {

// Whether threads other than the caller's may make GMP allocate.
bool gmp_allocates_anywhere();

// Refuses integers of `total` bits in all, the longest of `longest`, that GMP could not hold or
// the system would not give. Long work on integers is interrupted here too.
void require_gmp_room(double total, double longest);

}  // namespace libpoly
