#include "api/entry.h"

#include "level1/modular/primes.h"

namespace libpoly {

void check_root(const char* name, uint64_t p, int64_t order) {
  if (!is_prime(p)) fail(POLY_ENOROOT, "%s is %" PRIu64 ", not a prime", name, p);
  if ((p - 1) % order != 0)
    fail(POLY_ENOROOT, "%s is %" PRIu64 ", which has no root of unity of order %" PRId64, name, p,
         order);
}

void report_unreduced(const char* name, const uint64_t* a, int64_t length, uint64_t n) {
  const uint64_t* bad = std::find_if(a, a + length - 1, [n](uint64_t x) { return x >= n; });
  fail(POLY_ERANGE, "%s[%td] is %" PRIu64 ", not below the modulus %" PRIu64, name, bad - a, *bad,
       n);
}

}  // namespace libpoly
