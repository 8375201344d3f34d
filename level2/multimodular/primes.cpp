#include "level2/multimodular/primes.h"

#include "level1/modular/primes.h"
#include "level2/z/residues.h"
#include "runtime/error.h"

namespace libpoly::multimodular {

// After the wide family come the primes c 2^24 + 1 with c odd, which are in no family.
uint64_t PrimeSource::next() {
  if (count_ < max_wide_primes) return WideFamily::fastest().primes[count_++];
  while (--multiplier_ > uint64_t{1} << 24)
    if (multiplier_ % 2 == 1 && is_prime(multiplier_ << 24 | 1)) return multiplier_ << 24 | 1;
  fail(POLY_ELIMIT, "the result needs more primes than the million that there are");
}

// Chunks too long for one pass of the kernel are joined by Horner's rule.
void reduce(uint64_t* to, int64_t stride, z::View a, const WideBasis& basis) {
  if (a.empty()) return;
  const int64_t bits = std::max<int64_t>(1, z::Measure(a).bits), length = std::ssize(a);
  const auto digits = static_cast<int>(std::min<int64_t>(digits_for(bits), basis.chunk_digits()));
  const int64_t chunks = ceil_div(digits_for(bits), digits);
  if (chunks == 1)
    return z::to_residues({to, stride, length, 1, length, digits}, basis, z::MpzReader(a.data()),
                          bits);

  const ScratchWords parts(basis.tables.count * chunks * length);
  z::to_residues({parts.data(), chunks * length, length, chunks, length, digits}, basis,
                 z::MpzReader(a.data()), bits);
  for (int i = 0; i < basis.tables.count; ++i, to += stride) {
    const Modulus prime(basis.tables.primes[i].p);
    const Montgomery field(prime.n);
    const uint64_t base = field.value(field.pow(field.form(2), wide_digit_bits * digits));
    std::fill_n(to, length, 0);
    for (int64_t k = chunks - 1; k >= 0; --k) {
      kernels().vector->scale(to, to, length, base, prime);
      kernels().vector->add(to, to, parts.data() + (i * chunks + k) * length, length, prime);
    }
  }
}

}  // namespace libpoly::multimodular
