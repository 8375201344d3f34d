// The words that a transform reads.
#pragma once

#include "level1/substitution/dims.h"
#include "level1/transform/fft_prime.h"
#include "runtime/error.h"

namespace libpoly {

struct Packing;

// An array, or else its image under Kronecker's substitution, which is never stored whole.
struct Operand {
  bool operator==(const Operand&) const = default;

  // Coefficients [from, from + count) as elements, in whole vectors. Throws Unreduced if one is.
  void load(std::byte* to, int64_t from, int64_t count, const FftPrime& prime,
            const Source& source) const {
    from = std::min(from, length);
    if (packing != nullptr) load_packed(to, from, count, prime, source);
    else if (!prime.ntt.load(prime.constants, to, count, words + from,
                             std::min(count, length - from), source))
      throw Unreduced();
  }

  void load_packed(std::byte* to, int64_t from, int64_t count, const FftPrime& prime,
                   const Source& source) const;

  const uint64_t* words;
  int64_t length;
  const Packing* packing = nullptr;
};

struct Packing {
  [[nodiscard]] Operand of(const uint64_t* words) const;

  const Dims& dims;
  const Dims& bounds;
};

}  // namespace libpoly
