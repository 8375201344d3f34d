// The square-free decomposition modulo a prime, and the exact division on which it rests.
#pragma once

#include <vector>

#include "level2/generic/ring.h"

namespace libpoly::ring {

// a / b, in `room`, which may be a; for trimmed operands of which b is known to divide a.
Poly exact_quotient(const Ring& ring, Poly room, Poly a, Poly b);

struct SquareFreeFactor {
  [[nodiscard]] Poly poly(const Ring& ring) {
    return {words.data(), std::ssize(words) / ring.width, ring.width};
  }

  std::vector<uint64_t> words;
  int64_t multiplicity;
};

// For a monic polynomial over a prime field. The factors are monic, coprime and not constant, and
// their multiplicities rise.
std::vector<SquareFreeFactor> squarefree(const Ring& ring, Poly a);

}  // namespace libpoly::ring
