// The primes of multimodular algorithms, and the reduction of integers modulo many of them.
#pragma once

#include "level1/crt/wide_basis.h"
#include "level2/z/integers.h"

namespace libpoly::multimodular {

// Primes of 48 to 50 bits that have long transforms, each once, always in the same order.
class PrimeSource {
 public:
  uint64_t next();

 private:
  int count_ = 0;
  uint64_t multiplier_ = uint64_t{1} << 26;
};

// Writes `a` modulo prime i of the basis at to + i stride.
void reduce(uint64_t* to, int64_t stride, z::View a, const WideBasis& basis);

}  // namespace libpoly::multimodular
